using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Searching;

/// <summary>What answers the API's queries: the embedded index, or the Elasticsearch alias.</summary>
internal interface ISearchIndex
{
    /// <summary>For people and for /health.</summary>
    string Kind { get; }

    Task<Hits> SearchAsync(Search search, CancellationToken cancel);
}

/// <param name="Query">Null for every business, in order of UBRN.</param>
internal sealed record Search(ParsedQuery? Query, int Offset, int Limit)
{
    /// <summary>How many words one misspelt word may stand for.</summary>
    public const int NearWords = 50;

    /// <summary>A business of exactly this name comes first.</summary>
    public string Name { get; init; } = "";
}

/// <param name="RunId">The release that they are from; null if the alias is on an index of no known release.</param>
internal sealed record Hits(string? RunId, long Total, IReadOnlyList<Entry> Entries);
