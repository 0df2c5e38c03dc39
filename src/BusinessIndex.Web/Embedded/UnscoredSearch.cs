using System.Buffers;
using System.Numerics;
using Lucene.Net.Index;
using Lucene.Net.Search;

namespace BusinessIndex.Web.Embedded;

/// <summary>
/// Runs a query whose scores are not wanted. Each alternative marks its hits in one set of bits, which for a word
/// such as LTD is several times quicker than Lucene's merging of them in order.
/// </summary>
internal static class UnscoredSearch
{
    private const int BitsInWord = 64;

    public static void Run(IndexSearcher searcher, Query query, HitCollector collector, Deadline deadline)
    {
        var weights = AlternativesOf(query).Select(searcher.CreateNormalizedWeight).ToList();
        foreach (var segment in searcher.IndexReader.Leaves)
        {
            collector.SetNextReader(segment);
            var scorers = weights
                .Select(weight => weight.GetScorer(segment, acceptDocs: null))
                .OfType<Scorer>()
                .ToList();
            if (scorers.Count > 0)
            {
                Collect(scorers, segment.AtomicReader, collector, deadline);
            }
        }
    }

    private static IEnumerable<Query> AlternativesOf(Query query) =>
        query switch
        {
            DisjunctionMaxQuery best => best.Disjuncts.SelectMany(AlternativesOf),
            BooleanQuery { Clauses: [{ IsProhibited: false } only] } => AlternativesOf(only.Query),
            BooleanQuery any when any.Clauses.All(clause => clause.Occur == Occur.SHOULD) => any.Clauses.SelectMany(
                clause => AlternativesOf(clause.Query)
            ),
            _ => [query],
        };

    private static void Collect(List<Scorer> scorers, AtomicReader segment, HitCollector collector, Deadline deadline)
    {
        var words = (segment.MaxDoc / BitsInWord) + 1;
        var rented = ArrayPool<ulong>.Shared.Rent(words);
        var bits = rented.AsSpan(0, words);
        bits.Clear();
        foreach (var scorer in scorers)
        {
            Mark(scorer, bits, deadline);
        }

        for (var word = 0; word < bits.Length; word++)
        {
            // Each turn clears the lowest bit.
            for (var left = bits[word]; left != 0; left &= left - 1)
            {
                collector.Collect((word * BitsInWord) + BitOperations.TrailingZeroCount(left));
            }
        }

        ArrayPool<ulong>.Shared.Return(rented);
    }

    private static void Mark(Scorer scorer, Span<ulong> bits, Deadline deadline)
    {
        for (var doc = scorer.NextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = scorer.NextDoc())
        {
            deadline.Step();
            bits[doc / BitsInWord] |= 1UL << (doc % BitsInWord);
        }
    }
}
