using System.Text;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Entries;

/// <summary>The industry of each TCN, in memory. Of rows with the same TCN the first counts.</summary>
internal sealed class TcnLookup
{
    private readonly Dictionary<long, TcnRow> _rows = [];

    public List<Duplicate> Duplicates { get; } = [];

    public static async Task<TcnLookup> ReadAsync(ILake lake, IReadOnlyList<string> parts, CancellationToken cancel)
    {
        var lookup = new TcnLookup();
        await using var rows = await RowCursor.OpenAsync(lake, parts, ["seq", "tcn", "industry"], cancel);
        for (; rows.HasRow; await rows.NextAsync())
        {
            var industry = Encoding.UTF8.GetBytes(rows.Text("industry") ?? "");
            lookup.Add(rows.Number("tcn"), new TcnRow(rows.Number("seq"), industry));
        }

        return lookup;
    }

    /// <summary>Empty if the TCN has none.</summary>
    public byte[] IndustryOf(long tcn) => _rows.TryGetValue(tcn, out var row) ? row.Industry : [];

    private void Add(long tcn, TcnRow row)
    {
        if (!_rows.TryAdd(tcn, row))
        {
            var first = _rows[tcn];
            Duplicates.Add(new Duplicate(row.Seq, first.Seq, Differs: !first.Industry.SequenceEqual(row.Industry)));
        }
    }

    private sealed record TcnRow(long Seq, byte[] Industry);
}
