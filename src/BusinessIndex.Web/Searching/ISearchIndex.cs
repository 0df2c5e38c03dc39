using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Searching;

/// <summary>The embedded index, or the Elasticsearch alias.</summary>
internal interface ISearchIndex : IDisposable
{
    /// <summary>For people and for /health.</summary>
    string Kind { get; }

    /// <summary>Its files have gone bad since it was opened. It refuses searches, and must be opened anew.</summary>
    bool IsDamaged => false;

    Task<Hits> SearchAsync(Search search, CancellationToken cancel);
}

/// <param name="Query">Null for every business, in order of UBRN.</param>
internal sealed record Search(ParsedQuery? Query, int Offset, int Limit)
{
    public const int UsualNearWords = 50;

    /// <summary>A business of exactly this name comes first.</summary>
    public string Name { get; init; } = "";

    /// <summary>So does one of this name: all the text, if part of it was taken for a postcode.</summary>
    public string OtherName { get; init; } = "";

    /// <summary>False if every hit fits the query as well as any other, so that only its name ranks it.</summary>
    public bool IsScored { get; init; } = true;

    /// <summary>How many words one misspelt word may stand for.</summary>
    public int NearWords { get; init; } = UsualNearWords;

    /// <summary>Null to filter nothing and count nothing.</summary>
    public FacetSelection? Selection { get; init; }
}

/// <param name="RunId">The release that they are from; null if the alias is on an index of no known release.</param>
internal sealed record Hits(string? RunId, long Total, IReadOnlyList<Entry> Entries)
{
    /// <summary>How many fit the query before the filters.</summary>
    public long Unfiltered { get; init; } = Total;

    /// <summary>For each facet, the hits of each option that has any, given what is ticked in the others.</summary>
    public Dictionary<Facet, Dictionary<string, long>> Counts { get; init; } = [];
}
