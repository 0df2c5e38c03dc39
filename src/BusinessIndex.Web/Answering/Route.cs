namespace BusinessIndex.Web.Answering;

internal sealed record Route(string Pattern, Func<Call, Task> Answer)
{
    public string Method { get; init; } = "GET";

    /// <summary>Where it waits for its turn. Null only for a route that does next to no work.</summary>
    public WorkQueue? Queue { get; init; }

    /// <summary>It asks for no key.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Its errors are pages, not JSON.</summary>
    public bool IsForPeople { get; init; }

    /// <summary>It asks for an editor's key, even on a server whose readers need none.</summary>
    public bool IsForEditors { get; init; }
}
