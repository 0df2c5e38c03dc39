using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Embedded;

/// <summary>A run of documents, or those of them that have a value in one of some columns.</summary>
/// <param name="end">The document after the last.</param>
/// <param name="columns">Bits as in <see cref="DocumentSummary.Columns"/>.</param>
internal sealed class DocumentRangeFilter(MappedArray<DocumentSummary> summaries, int first, int end, int columns = ~0)
    : Filter
{
    public override DocIdSet? GetDocIdSet(AtomicReaderContext context, IBits acceptDocs)
    {
        var from = Math.Max(first - context.DocBase, 0);
        var to = Math.Min(end - context.DocBase, context.Reader.MaxDoc);
        bool Accepts(int doc) => (summaries[context.DocBase + doc].Columns & columns) != 0;
        return from < to ? DocIdSet.NewAnonymous(() => new Walk(from, to, Accepts)) : null;
    }

    private sealed class Walk(int from, int to, Func<int, bool> accepts) : DocIdSetIterator
    {
        private int _doc = -1;

        public override int DocID => _doc;

        public override int NextDoc() => Advance(_doc + 1);

        public override int Advance(int target)
        {
            var doc = Math.Max(target, from);
            while (doc < to && !accepts(doc))
            {
                doc++;
            }

            _doc = doc < to ? doc : NO_MORE_DOCS;
            return _doc;
        }

        public override long GetCost() => to - from;
    }
}
