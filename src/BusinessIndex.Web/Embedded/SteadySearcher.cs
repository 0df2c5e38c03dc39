using BusinessIndex.Web.Lookups;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Search.Similarities;

namespace BusinessIndex.Web.Embedded;

/// <summary>
/// Scores a word by how rare it is in the release's names. Lucene's own counts would include documents that are out of
/// date, so a patched index would give another order than a fresh one.
/// </summary>
internal sealed class SteadySearcher : IndexSearcher
{
    private const long NotCounted = -1;

    private readonly ReleaseIndex _index;

    public SteadySearcher(ReleaseIndex index)
        : base(index.Reader)
    {
        _index = index;
        Similarity = new RarityAlone();
    }

    public override TermStatistics TermStatistics(Term term, TermContext context) =>
        new(term.Bytes, _index.Words.CountOf(LuceneTerms.WordOf(term.Bytes).ToUpperInvariant()), NotCounted);

    public override CollectionStatistics CollectionStatistics(string field) =>
        new(field, _index.Rows, NotCounted, NotCounted, NotCounted);

    /// <summary>Whole numbers add up alike in any order, and the order depends on the segments.</summary>
    private sealed class RarityAlone() : BM25Similarity(k1: 0, b: 0)
    {
        protected override float Idf(long docFreq, long numDocs) => MathF.Ceiling(base.Idf(docFreq, numDocs));
    }
}
