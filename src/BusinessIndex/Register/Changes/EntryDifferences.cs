using BusinessIndex.Entries;
using BusinessIndex.Tables;

namespace BusinessIndex.Changes;

/// <summary>
/// Tells which columns of a UBRN's entry differ from last month's, as a bit for each. Few do, so it compares a whole
/// run of entries at once, and halves only a run that differs.
/// </summary>
internal sealed class EntryDifferences
{
    private const int LongestRun = 256;

    private static readonly int Id = EntrySchema.PositionOf("id");
    private static readonly int[] Compared =
    [
        .. EntrySchema.Names.Except(["id", "UPRN"]).Select(EntrySchema.PositionOf),
    ];

    private readonly int[] _run = new int[LongestRun];
    private int _firstRow;
    private long _lastUbrn = long.MinValue;

    /// <summary>UBRNs are asked for in order. A missing entry is all nulls.</summary>
    /// <param name="before">On the UBRN's entry of last month; null if it had none.</param>
    /// <param name="now">Likewise, of this month.</param>
    public int Between(RowCursor? before, RowCursor? now)
    {
        if (before is null || now is null)
        {
            return (before ?? now) is { } only ? NotNull(only) : 0;
        }

        if (now.Number(Id) > _lastUbrn)
        {
            CompareRun(before, now);
        }

        return _run[now.Row - _firstRow];
    }

    private static int NotNull(RowCursor entry) =>
        Compared.Where(column => !entry.Columns[column].IsNull(entry.Row)).Sum(column => 1 << column);

    private static void Mark(Column before, int beforeRow, Column now, int nowRow, Span<int> run, int bit)
    {
        if (run.Length == 1)
        {
            run[0] |= before.SameAs(beforeRow, now, nowRow) ? 0 : bit;
            return;
        }

        if (RowRuns.AreSame(before, beforeRow, now, nowRow, run.Length))
        {
            return;
        }

        var half = run.Length / 2;
        Mark(before, beforeRow, now, nowRow, run[..half], bit);
        Mark(before, beforeRow + half, now, nowRow + half, run[half..], bit);
    }

    /// <summary>A run ends with either batch, or at a UBRN that only one month has.</summary>
    private void CompareRun(RowCursor before, RowCursor now)
    {
        var ubrns = now.Columns[Id].Numbers.Slice(now.Row, Math.Min(LongestRun, now.RowsLeftInBatch));
        var run = _run.AsSpan(0, ubrns.CommonPrefixLength(before.Columns[Id].Numbers[before.Row..]));
        run.Clear();
        _firstRow = now.Row;
        _lastUbrn = ubrns[run.Length - 1];
        foreach (var column in Compared)
        {
            Mark(before.Columns[column], before.Row, now.Columns[column], now.Row, run, 1 << column);
        }
    }
}
