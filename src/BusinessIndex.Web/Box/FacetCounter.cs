using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Box;

/// <summary>An option that has hits or is ticked, with those that narrow it.</summary>
internal sealed record CountedOption(string Key, string Label, long Hits, bool IsTicked, List<CountedOption> Narrower)
{
    public bool HasTicks => IsTicked || Narrower.Exists(option => option.HasTicks);
}

/// <summary>
/// Filters the hits of one search, and counts them by option. A facet's own ticks do not narrow its counts, so people
/// can see what else to tick.
/// </summary>
internal sealed class FacetCounter
{
    private readonly FacetTable _table;
    private readonly FacetSelection _selection;
    private readonly int[] _hits;
    private readonly bool[] _isTicked;
    private readonly bool[] _isAllowed;

    /// <summary>The places of the facets that have ticks.</summary>
    private readonly int[] _filters;

    public FacetCounter(FacetTable table, FacetSelection selection)
    {
        _table = table;
        _selection = selection;
        _hits = new int[table.Options.Length];
        _filters = [.. Enumerable.Range(0, Facets.All.Count).Where(place => selection[Facets.All[place]].Count > 0)];
        _isTicked = new bool[_hits.Length];
        _isAllowed = new bool[_hits.Length];
        if (_filters.Length > 0)
        {
            MarkTicks();
        }
    }

    /// <summary>Counts a hit, and returns whether the filters let it through.</summary>
    public bool Admit(int row)
    {
        var options = _table[row];
        var refuser = -1;
        foreach (var filter in _filters)
        {
            if (!_isAllowed[options[filter]])
            {
                if (refuser >= 0)
                {
                    return false;
                }

                refuser = filter;
            }
        }

        var hits = _hits;
        foreach (var option in refuser < 0 ? options : options.Slice(refuser, 1))
        {
            hits[option]++;
        }

        return refuser < 0;
    }

    /// <summary>The broadest options of each facet. A ticked one that the release lacks is there, to be taken off.</summary>
    public Dictionary<Facet, List<CountedOption>> Options()
    {
        var inUse = Enumerable.Range(0, _hits.Length).Where(place => _hits[place] > 0 || _isTicked[place]);
        var under = inUse
            .SelectMany(place => Above(place).Append(place))
            .Distinct()
            .ToLookup(place => _table.Options[place].Parent);
        return Facets.All.ToDictionary(facet => facet, facet => Broadest(facet).Concat(Lacking(facet)).ToList());

        IEnumerable<CountedOption> Broadest(Facet facet) =>
            under[null].Where(place => _table.Options[place].Facet == facet.Key).Select(Counted);

        CountedOption Counted(int place)
        {
            var narrower = under[place].Select(Counted).ToList();
            var option = _table.Options[place];
            return new CountedOption(
                option.Key,
                option.Label,
                _hits[place] + narrower.Sum(one => one.Hits),
                _isTicked[place],
                narrower
            );
        }
    }

    private void MarkTicks()
    {
        var ticked = Facets.All.ToDictionary(
            facet => facet.Key,
            facet => _selection[facet].ToHashSet(StringComparer.OrdinalIgnoreCase)
        );
        foreach (var (place, option) in _table.Options.Index())
        {
            _isTicked[place] = ticked[option.Facet].Contains(option.Key);
        }

        // A tick under another narrows it: Wales and Cardiff mean Cardiff.
        var places = Enumerable.Range(0, _hits.Length);
        var narrowed = places.Where(place => _isTicked[place]).SelectMany(Above).ToHashSet();
        foreach (var place in places)
        {
            var isUnderTick = _table.Options[place].Parent is { } parent && _isAllowed[parent];
            _isAllowed[place] = isUnderTick || (_isTicked[place] && !narrowed.Contains(place));
        }
    }

    private IEnumerable<CountedOption> Lacking(Facet facet) =>
        from key in _selection[facet]
        where
            !_table.Options.Any(option =>
                option.Facet == facet.Key && option.Key.Equals(key, StringComparison.OrdinalIgnoreCase)
            )
        let label = key.Equals(Facet.Unknown, StringComparison.OrdinalIgnoreCase) ? Facet.UnknownLabel
        : facet.Keys is null ? key
        : facet.Levels[0].LabelOf(key.ToUpperInvariant())
        select new CountedOption(key, label, Hits: 0, IsTicked: true, Narrower: []);

    private IEnumerable<int> Above(int place)
    {
        for (var parent = _table.Options[place].Parent; parent is { } next; parent = _table.Options[next].Parent)
        {
            yield return next;
        }
    }
}
