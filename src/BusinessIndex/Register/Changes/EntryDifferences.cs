using BusinessIndex.Entries;
using BusinessIndex.Tables;

namespace BusinessIndex.Changes;

/// <summary>
/// Tells which columns of a UBRN's entry differ from last month's. Few do, so it first compares each column over a
/// whole run of entries, and looks at an entry only in the columns that differ somewhere in its run.
/// </summary>
/// <param name="compared">The positions of the columns that both months have. One that is new has not changed.</param>
internal sealed class EntryDifferences(List<int> compared)
{
    private const int LongestRun = 64;
    private static readonly int Id = EntrySchema.PositionOf("id");

    private readonly List<int> _suspects = [];
    private readonly List<int> _differing = [];
    private long _lastOfRun = long.MinValue;

    /// <summary>UBRNs are asked for in order. A missing entry is all nulls. The next call reuses the list.</summary>
    /// <param name="before">On the UBRN's entry of last month; null if it had none.</param>
    /// <param name="now">Likewise, of this month.</param>
    public List<int> Between(RowCursor? before, RowCursor? now)
    {
        if (before is null || now is null)
        {
            return (before ?? now) is { } only ? NotNull(only) : [];
        }

        if (now.Number(Id) > _lastOfRun)
        {
            CompareRun(before, now);
        }

        _differing.Clear();
        foreach (var column in _suspects)
        {
            if (!before.Columns[column].SameAs(before.Row, now.Columns[column], now.Row))
            {
                _differing.Add(column);
            }
        }

        return _differing;
    }

    private List<int> NotNull(RowCursor entry) => compared.FindAll(column => !entry.Columns[column].IsNull(entry.Row));

    /// <summary>A run ends with either batch, or at a UBRN that only one month has.</summary>
    private void CompareRun(RowCursor before, RowCursor now)
    {
        var ubrns = now.Columns[Id].Numbers.Slice(now.Row, Math.Min(LongestRun, now.RowsLeftInBatch));
        var rows = ubrns.CommonPrefixLength(before.Columns[Id].Numbers[before.Row..]);
        _lastOfRun = ubrns[rows - 1];
        _suspects.Clear();
        _suspects.AddRange(
            compared.Where(column => !before.Columns[column].SameRunAs(before.Row, now.Columns[column], now.Row, rows))
        );
    }
}
