using BusinessIndex.Entries;
using BusinessIndex.Queries;
using BusinessIndex.Tables;

namespace BusinessIndex.Searches;

/// <summary>Ranks the entries of a table by reading every name. Without a text, all that pass the filters are hits.</summary>
internal sealed class NameScan(TypedName typed, List<SearchFilter> filters, int limit)
{
    private readonly NameRanking _ranking = new(typed);
    private readonly LetterPairs _pairs = new(typed);
    private readonly Lock _gate = new();

    public Leaders Hits { get; } = new(limit);

    public Leaders Near { get; } = new(NameRanking.MostNear);

    public Task RunAsync(TableScan entries)
    {
        string[] columns = [.. filters.Select(filter => filter.Column), .. KnownName.Columns, "id"];
        var fields = Array.ConvertAll(columns, column => EntrySchema.Find(column)!.Column);
        return entries.ForEachAsync((file, group) => file.Read(fields, [group]), Rank);
    }

    private void Rank(Column[] batch)
    {
        var names = batch.AsSpan(filters.Count, KnownName.Columns.Count);
        var found = new List<(NameRank Rank, long Ubrn)>();
        for (var row = 0; row < batch[0].Rows; row++)
        {
            if (Passes(batch, row) && RankOf(names, row) is { Fit: not Fit.None } rank)
            {
                found.Add((rank, batch[^1].Number(row)));
            }
        }

        lock (_gate)
        {
            found.ForEach(one => (one.Rank.IsHit ? Hits : Near).Offer(new Ranked(one.Rank.Order, one.Ubrn)));
        }
    }

    private NameRank RankOf(ReadOnlySpan<Column> names, int row)
    {
        if (typed.Words.Length == 0)
        {
            return default;
        }

        var mayBeNear = Hits.Count < limit;
        return _pairs.MayFit(names, row, mayBeNear)
            ? _ranking.Rank(PackedName.Pack(KnownName.AllOf(names, row)), mayBeNear)
            : NameRank.None;
    }

    private bool Passes(Column[] batch, int row)
    {
        for (var at = 0; at < filters.Count; at++)
        {
            if (!filters[at].Accepts(batch[at].Text(row)))
            {
                return false;
            }
        }

        return true;
    }
}
