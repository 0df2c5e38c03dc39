using System.Text;
using BusinessIndex.Entries;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Changes;

/// <summary>Writes a UBRN's row of CHANGES.parquet, if it needs one, and keeps the counts.</summary>
internal sealed class ChangeRows(EntryDifferences differences)
{
    private static readonly Rule[] Rules = Enum.GetValues<Rule>();
    private static readonly byte[][] ChangeNames = [.. Rules.Select(ChangeOf).Select(Encoding.UTF8.GetBytes)];
    private static readonly byte[][] RuleNames = [.. Rules.Select(NameOf).Select(Encoding.UTF8.GetBytes)];

    private readonly IReadOnlyList<string> _names = EntrySchema.Names;
    private readonly long[] _byColumn = new long[EntrySchema.Declared.Count];
    private readonly long[] _byRule = new long[Rules.Length];
    private readonly Dictionary<string, long> _byMovement = [];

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

    /// <summary>Any entry that comes under an old UBRN counts as a return here, which only the earlier feeds can prove.</summary>
    public ChangeCounts Counts =>
        Movement.Count(
            movement => _byMovement.GetValueOrDefault(movement.Name),
            _names.Zip(_byColumn).Where(column => column.Second > 0).ToDictionary()
        );

    /// <param name="kin">The parent of a new UBRN, or the successor of a retired one.</param>
    /// <param name="before">On the UBRN's entry of last month; null if it had none.</param>
    /// <param name="now">Likewise, of this month.</param>
    public void Add(TableWriter table, long ubrn, Rule rule, long? kin, RowCursor? before, RowCursor? now)
    {
        _byRule[(int)rule]++;
        var differing = rule < Rule.Returned ? differences.Between(before, now) : null;
        if (differing is [])
        {
            return;
        }

        Count(rule, hasKin: kin is not null, had: before is not null, has: now is not null, differing);

        // In the order of ChangeSchema.
        var columns = table.Columns;
        var next = 0;
        columns[next++].AddNumber(ubrn);
        columns[next++].AddText(ChangeNames[(int)rule]);
        columns[next++].AddText(RuleNames[(int)rule]);
        AddColumnNames(columns[next++], differing ?? []);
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

    private void Count(Rule rule, bool hasKin, bool had, bool has, List<int>? differing)
    {
        var movement = had && has ? Movement.Changed : Movement.Of(had, has, hadEver: rule != Rule.New, hasKin);
        if (movement is not null)
        {
            _byMovement[movement.Name] = _byMovement.GetValueOrDefault(movement.Name) + 1;
        }

        if (had && has)
        {
            differing!.ForEach(column => _byColumn[column]++);
        }
    }

    private void AddColumnNames(Column list, List<int> differing)
    {
        list.AddRow();
        foreach (var column in differing)
        {
            list.Append(Encoding.UTF8.GetBytes(_names[column]));
        }
    }

    private long Of(Rule rule) => _byRule[(int)rule];
}
