namespace BusinessIndex.Web.Answering;

/// <summary>Whose key a request came with, in a header or when its session signed in.</summary>
/// <param name="Name">Null for the key that all readers share, or if the server has no key.</param>
internal sealed record Visitor(string? Name)
{
    public static Visitor Reader { get; } = new(Name: null);
}
