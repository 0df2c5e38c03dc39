using BusinessIndex.Views;

namespace BusinessIndex.Web.Searching;

/// <summary>One step of a facet, such as the region above the local authority.</summary>
/// <param name="Column">One of <see cref="BusinessColumns"/>.</param>
internal sealed record FacetLevel(string Column)
{
    /// <summary>The value of a business, if that is not just the column's.</summary>
    public string Sql { get; init; } = Column;

    /// <summary>What stands for a value in URLs; null if it counts as not known.</summary>
    public Func<string, string?> KeyOf { get; init; } = value => value;

    public Func<string, string> LabelOf { get; init; } = value => value;

    /// <summary>Labels that only the lake knows, by value.</summary>
    public Func<LakeDatabase, Task<Dictionary<string, string>>>? LabelsAsync { get; init; }
}

/// <summary>Something that results are filtered and counted by. <see cref="Facets"/> declares them.</summary>
/// <param name="key">In URLs.</param>
/// <param name="levels">The broadest first.</param>
internal sealed class Facet(string key, string title, params FacetLevel[] levels)
{
    /// <summary>The key of the option for businesses that have no value.</summary>
    public const string Unknown = "none";

    public const string UnknownLabel = "Not known";

    public string Key => key;

    public string Title => title;

    public IReadOnlyList<FacetLevel> Levels => levels;

    /// <summary>Every key but the unknown, if they are fixed.</summary>
    public IReadOnlyList<string>? Keys { get; init; }
}
