using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Searching;

/// <summary>The ticked options. A business must have one of them in each facet that has any.</summary>
internal sealed class FacetSelection(Func<Facet, IEnumerable<string?>> keysOf)
{
    private readonly Dictionary<Facet, string[]> _ticked = Facets.All.ToDictionary(
        facet => facet,
        facet => Checked(facet, keysOf(facet))
    );

    public static FacetSelection None { get; } = new(_ => []);

    public int Count => _ticked.Values.Sum(keys => keys.Length);

    /// <summary>The keys of its ticked options, in any case.</summary>
    public IReadOnlyList<string> this[Facet facet] => _ticked[facet];

    private static string[] Checked(Facet facet, IEnumerable<string?> given)
    {
        // A list in which nothing was chosen sends an empty key.
        string[] keys =
        [
            .. given.OfType<string>().Where(key => key.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        var allowed = facet.Keys?.Append(Facet.Unknown).ToList();
        return allowed is null || keys.All(key => allowed.Contains(key, StringComparer.OrdinalIgnoreCase))
            ? keys
            : throw new BadQueryException($"The filter '{facet.Key}' takes {string.Join(", ", allowed)}.");
    }
}
