namespace BusinessIndex.Web.Answering;

/// <summary>Whose key a request came with, in a header or when its session signed in.</summary>
/// <param name="Name">An editor's. Null for the key that all readers share, or if the server has no key.</param>
internal sealed record Visitor(string? Name)
{
    public static Visitor Reader { get; } = new(Name: null);

    public bool IsEditor => Name is not null;

    /// <summary>
    /// What a session's forms carry, since another site's page can make a browser send its cookie. Null for a key in a
    /// header, which no such page can send.
    /// </summary>
    public string? FormToken { get; init; }
}
