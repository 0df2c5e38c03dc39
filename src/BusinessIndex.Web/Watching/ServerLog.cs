namespace BusinessIndex.Web.Watching;

/// <summary>Where the server tells its operator things. Nothing that a request carried may go here.</summary>
internal sealed record ServerLog(Action<string> Say, Action<string> Warn);
