using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Answering;

internal sealed record Route(string Pattern, Func<Call, Task> Answer)
{
    public string Method { get; init; } = "GET";

    /// <summary>Where it waits for its turn. Null only for a route that does next to no work.</summary>
    public WorkQueue? Queue { get; init; }

    /// <summary>The longest body that it takes, if that is more than a small form.</summary>
    public int? MostBytes { get; init; }

    /// <summary>Gives another route for some of the requests to this path.</summary>
    public Func<HttpRequest, Route?>? Instead { get; init; }

    /// <summary>Its clients can send no header, so the key may be a parameter.</summary>
    public bool TakesKeyInAddress { get; init; }

    /// <summary>It asks for no key.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Its errors are pages, not JSON.</summary>
    public bool IsForPeople { get; init; }

    /// <summary>It asks for an editor's key, even on a server whose readers need none.</summary>
    public bool IsForEditors { get; init; }
}
