namespace BusinessIndex.Web.Searching;

/// <summary>
/// The facets to count by, and their ticked options. A business must have one of those in each facet that has any.
/// </summary>
internal sealed class FacetSelection(IReadOnlyList<Facet> facets, Func<Facet, IEnumerable<string?>> keysOf)
{
    private readonly Dictionary<Facet, string[]> _ticked = facets.ToDictionary(
        facet => facet,
        facet => Facet.InOrder(keysOf(facet).Select(key => facet.OptionOf(key ?? "").Key)).ToArray()
    );

    public static FacetSelection None { get; } = new(Searching.Facets.All, _ => []);

    public IReadOnlyList<Facet> Facets => facets;

    /// <summary>The keys of its ticked options.</summary>
    public IReadOnlyList<string> this[Facet facet] => _ticked[facet];
}
