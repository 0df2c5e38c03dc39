using BusinessIndex.Web.Lookups;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Embedded;

/// <summary>The documents of rows that were found outside Lucene. They are compressed, as a query may have many such.</summary>
internal sealed class RowFilter : Filter
{
    private readonly WAH8DocIdSet[] _bySegment;

    public RowFilter(ReleaseIndex index, IEnumerable<int> rows)
    {
        using var sets = new RowSets(index.Reader.MaxDoc);
        var documents = sets.Empty();
        foreach (var row in rows)
        {
            documents.Set(index.DocumentOf(row));
        }

        var segments = index.Reader.Leaves;
        var builders = segments.Select(_ => new WAH8DocIdSet.Builder()).ToArray();
        foreach (var document in RowSets.In(documents))
        {
            var segment = ReaderUtil.SubIndex(document, segments);
            builders[segment].Add(document - segments[segment].DocBase);
        }

        _bySegment = Array.ConvertAll(builders, builder => builder.Build());
    }

    public bool IsEmpty => Array.TrueForAll(_bySegment, set => set.Cardinality == 0);

    public override DocIdSet GetDocIdSet(AtomicReaderContext context, IBits acceptDocs) => _bySegment[context.Ord];
}
