using System.Numerics;
using System.Text;
using BusinessIndex.Entries;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Changes;

/// <summary>Writes a UBRN's row of CHANGES.parquet, if it needs one, and keeps the counts.</summary>
internal sealed class ChangeRows
{
    private static readonly Rule[] Rules = Enum.GetValues<Rule>();
    private static readonly byte[][] ChangeNames = [.. Rules.Select(ChangeOf).Select(Encoding.UTF8.GetBytes)];
    private static readonly byte[][] RuleNames = [.. Rules.Select(NameOf).Select(Encoding.UTF8.GetBytes)];
    private static readonly byte[][] ColumnNames = [.. EntrySchema.Names.Select(Encoding.UTF8.GetBytes)];

    private readonly EntryDifferences _differences = new();
    private readonly long[] _byRule = new long[Rules.Length];
    private readonly long[] _withKin = new long[Rules.Length];
    private readonly long[] _byColumn = new long[ColumnNames.Length];
    private long _changed;

    public long Links => _byRule.Sum() - Of(Rule.Retired);

    public MatchCounts Matches =>
        new(
            Of(Rule.Supplied),
            Of(Rule.Company),
            Of(Rule.Contents),
            Of(Rule.Vat),
            Of(Rule.Paye),
            Of(Rule.Returned),
            Of(Rule.New),
            Of(Rule.Retired)
        );

    public ChangeCounts Counts =>
        new(
            Births: Of(Rule.New) - _withKin[(int)Rule.New],
            Splits: _withKin[(int)Rule.New],
            Returned: Of(Rule.Returned),
            Deaths: Of(Rule.Retired) - _withKin[(int)Rule.Retired],
            Merges: _withKin[(int)Rule.Retired],
            Changed: _changed,
            Columns: Enumerable
                .Range(0, _byColumn.Length)
                .Where(column => _byColumn[column] > 0)
                .ToDictionary(column => EntrySchema.Names[column], column => _byColumn[column])
        );

    /// <param name="kin">The parent of a new UBRN, or the successor of a retired one.</param>
    /// <param name="before">On the UBRN's entry of last month; null if it had none.</param>
    /// <param name="now">Likewise, of this month.</param>
    public void Add(TableWriter table, long ubrn, Rule rule, long? kin, RowCursor? before, RowCursor? now)
    {
        _byRule[(int)rule]++;
        _withKin[(int)rule] += kin is null ? 0 : 1;
        var differences = 0;
        if (rule < Rule.Returned)
        {
            differences = _differences.Between(before, now);
            if (differences == 0)
            {
                return;
            }

            _changed++;
        }

        // In the order of ChangeSchema.
        var columns = table.Columns;
        var next = 0;
        columns[next++].AddNumber(ubrn);
        columns[next++].AddText(ChangeNames[(int)rule]);
        columns[next++].AddText(RuleNames[(int)rule]);
        AddColumnNames(columns[next++], differences);
        columns[next++].AddNumber(rule == Rule.Retired ? kin : null);
        columns[next++].AddNumber(rule == Rule.New ? kin : null);
        AddEntry(columns.AsSpan(next), now);
        table.EndRow();
    }

    private static string NameOf(Rule rule) => rule == Rule.Retired ? "" : rule.ToString().ToLowerInvariant();

    private static string ChangeOf(Rule rule) =>
        rule switch
        {
            Rule.New => ChangeSchema.New,
            Rule.Returned => ChangeSchema.Returned,
            Rule.Retired => ChangeSchema.Retired,
            _ => ChangeSchema.Changed,
        };

    private static void AddEntry(ReadOnlySpan<Column> columns, RowCursor? entry)
    {
        for (var column = 0; column < columns.Length; column++)
        {
            if (entry is null)
            {
                columns[column].AddRow();
            }
            else
            {
                columns[column].AddFrom(entry.Columns[column], entry.Row);
            }
        }
    }

    private void AddColumnNames(Column names, int differences)
    {
        names.AddRow();
        for (; differences != 0; differences &= differences - 1)
        {
            var column = BitOperations.TrailingZeroCount(differences);
            names.Append(ColumnNames[column]);
            _byColumn[column]++;
        }
    }

    private long Of(Rule rule) => _byRule[(int)rule];
}
