using System.Buffers;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Lookups;

/// <summary>Lends sets with a bit for each row until it is disposed. A search needs several, of a megabyte each.</summary>
internal sealed class RowSets(int rows) : IDisposable
{
    private readonly List<long[]> _lent = [];

    public static IEnumerable<int> In(FixedBitSet set)
    {
        var rows = set.GetIterator();
        for (var row = rows.NextDoc(); row != DocIdSetIterator.NO_MORE_DOCS; row = rows.NextDoc())
        {
            yield return row;
        }
    }

    public FixedBitSet Empty()
    {
        _lent.Add(ArrayPool<long>.Shared.Rent(FixedBitSet.Bits2words(rows) + 1));
        Array.Clear(_lent[^1]);
        return new FixedBitSet(_lent[^1], rows);
    }

    public FixedBitSet Union(IEnumerable<ReadOnlyMemory<int>> lists)
    {
        var all = Empty();
        foreach (var list in lists)
        {
            foreach (var row in list.Span)
            {
                all.Set(row);
            }
        }

        return all;
    }

    public FixedBitSet Intersection(IReadOnlyList<FixedBitSet> sets)
    {
        var shared = Empty();
        shared.Or(sets[0]);
        foreach (var set in sets.Skip(1))
        {
            shared.And(set);
        }

        return shared;
    }

    public void Dispose() => _lent.ForEach(bits => ArrayPool<long>.Shared.Return(bits));
}
