using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Embedded;

/// <summary>Filters the hits of one search, and counts them by option with a counter for each facet.</summary>
internal sealed class FacetCounts
{
    private readonly Counter[] _counters;
    private readonly Counter[] _filters;

    public FacetCounts(FacetSelection selection, Dictionary<Facet, FacetColumn> columns)
    {
        _counters = [.. selection.Facets.Select(facet => new Counter(facet, columns[facet], selection[facet]))];
        _filters = Array.FindAll(_counters, counter => selection[counter.Facet].Count > 0);
    }

    /// <param name="refusals">Zeros, to which it adds how many filters leave out each document.</param>
    public void FilterAndCount(ReadOnlySpan<int> documents, Span<byte> refusals)
    {
        foreach (var filter in _filters)
        {
            filter.Refuse(documents, refusals);
        }

        foreach (var counter in _counters)
        {
            counter.Count(documents, refusals);
        }
    }

    public Dictionary<Facet, Dictionary<string, long>> ByFacet() =>
        _counters.ToDictionary(counter => counter.Facet, counter => counter.ByKey());

    private sealed class Counter(Facet facet, FacetColumn column, IReadOnlyList<string> ticked)
    {
        private readonly long[] _hits = new long[column.Keys.Length];
        private readonly byte[] _refusalOf = Array.ConvertAll(column.Keys, key =>
            (byte)(ticked.Count == 0 || ticked.Contains(key) ? 0 : 1)
        );

        public Facet Facet => facet;

        public void Refuse(ReadOnlySpan<int> documents, Span<byte> refusals)
        {
            var options = column.Options.Values;
            for (var at = 0; at < documents.Length; at++)
            {
                refusals[at] += _refusalOf[options[documents[at]]];
            }
        }

        /// <summary>A facet's own refusal does not narrow its counts, so people can see what else to tick.</summary>
        public void Count(ReadOnlySpan<int> documents, ReadOnlySpan<byte> refusals)
        {
            var options = column.Options.Values;
            for (var at = 0; at < documents.Length; at++)
            {
                var option = options[documents[at]];
                _hits[option] += refusals[at] == _refusalOf[option] ? 1 : 0;
            }
        }

        public Dictionary<string, long> ByKey() => column.Keys.Zip(_hits).Where(one => one.Second > 0).ToDictionary();
    }
}
