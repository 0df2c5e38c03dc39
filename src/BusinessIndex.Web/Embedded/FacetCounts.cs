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

    /// <summary>
    /// False if a filter leaves the document out. A facet's own filter does not narrow its counts, so that people
    /// can see what else to tick.
    /// </summary>
    public bool CountAndFilter(int document)
    {
        Counter? refusing = null;
        foreach (var filter in _filters)
        {
            if (!filter.IsTicked(document))
            {
                if (refusing is not null)
                {
                    return false;
                }

                refusing = filter;
            }
        }

        if (refusing is not null)
        {
            refusing.Count(document);
            return false;
        }

        foreach (var counter in _counters)
        {
            counter.Count(document);
        }

        return true;
    }

    public Dictionary<Facet, Dictionary<string, long>> ByFacet() =>
        _counters.ToDictionary(counter => counter.Facet, counter => counter.ByKey());

    private sealed class Counter(Facet facet, FacetColumn column, IReadOnlyList<string> ticked)
    {
        private readonly MappedArray<ushort> _options = column.Options;
        private readonly bool[] _isTicked = Array.ConvertAll(column.Keys, ticked.Contains);
        private readonly long[] _hits = new long[column.Keys.Length];

        public Facet Facet => facet;

        public bool IsTicked(int document) => _isTicked[_options[document]];

        public void Count(int document) => _hits[_options[document]]++;

        public Dictionary<string, long> ByKey() => column.Keys.Zip(_hits).Where(one => one.Second > 0).ToDictionary();
    }
}
