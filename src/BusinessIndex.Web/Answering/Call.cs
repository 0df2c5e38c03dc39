using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using BusinessIndex.Runs;
using BusinessIndex.Web.Watching;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace BusinessIndex.Web.Answering;

/// <summary>One request, and the one release that its whole answer comes from.</summary>
internal sealed class Call(
    HttpContext http,
    Workspace workspace,
    ReleaseWatcher watcher,
    Func<WorkQueue, CancellationToken, Task<IDisposable>> waitForTurn
) : IDisposable
{
    public const string ReleaseHeader = "X-Release";

    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    private readonly ServedRelease? _served = watcher.Hold();
    private IDisposable? _turn;

    public HttpContext Http { get; } = http;

    public Workspace Workspace { get; } = workspace;

    public string? Lag { get; } = watcher.Lag;

    /// <summary>Null on a route that asks for no key.</summary>
    public Visitor? Visitor { get; set; }

    public bool IsReady => _served is not null;

    public ServedRelease Served =>
        _served ?? throw new RefusedException(StatusCodes.Status503ServiceUnavailable, Starting());

    public CancellationToken Cancel => Http.RequestAborted;

    /// <summary>
    /// serve.path-prefix, or nothing. Pages and redirects get it by themselves; only a URL in data needs it added.
    /// </summary>
    public string Prefix => Http.Request.PathBase.Value ?? "";

    /// <summary>Where the client reached the site, without a last slash.</summary>
    public string Site => $"{Http.Request.Scheme}://{Http.Request.Host}{Prefix}";

    public string? Query(string name) => Http.Request.Query[name].FirstOrDefault();

    public string? Route(string name) => Http.Request.RouteValues[name] as string;

    /// <summary>
    /// What follows the path's first segments. Routing would leave %2F as it is, and so confuse it with %252F.
    /// </summary>
    public string PathAfter(int segments)
    {
        var target = Http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var path = target.StartsWith('/') ? target.Split('?')[0] : Http.Request.Path.ToUriComponent();
        path = path.StartsWith($"{Prefix}/", StringComparison.OrdinalIgnoreCase) ? path[Prefix.Length..] : path;
        return Uri.UnescapeDataString(path.Split('/', segments + 2).ElementAtOrDefault(segments + 1) ?? "");
    }

    /// <summary>Gives up its turn, and waits for one in a queue. A route that streams its answer keeps that to the end.</summary>
    public async Task WaitInAsync(WorkQueue? queue)
    {
        _turn?.Dispose();
        _turn = queue is null ? null : await waitForTurn(queue, Cancel);
    }

    public void SayRelease(string? runId) => Http.Response.Headers[ReleaseHeader] = runId;

    public Task JsonAsync<T>(T value, int status = StatusCodes.Status200OK) =>
        SendAsync(JsonSerializer.SerializeToUtf8Bytes(value, JsonOptions), "application/json", status);

    public Task TextAsync(string text, string type, int status = StatusCodes.Status200OK) =>
        SendAsync(Encoding.UTF8.GetBytes(text), type, status);

    /// <summary>A whole answer in UTF-8. Its turn ends first, so that a slow reader keeps nobody waiting.</summary>
    public async Task SendAsync(byte[] content, string type, int status = StatusCodes.Status200OK)
    {
        _turn?.Dispose();
        Http.Response.StatusCode = status;
        Http.Response.ContentType = $"{type}; charset=utf-8";
        await Http.Response.Body.WriteAsync(content, Cancel);
    }

    public void Redirect(string url)
    {
        Http.Response.StatusCode = StatusCodes.Status303SeeOther;
        Http.Response.Headers.Location = Prefix + url;
    }

    public void Dispose()
    {
        _turn?.Dispose();
        _served?.Dispose();
    }

    private string Starting() =>
        watcher.Progress is { Total: > 0 } progress
            ? $"The index is being built, and is {100 * progress.Done / progress.Total}% done. Try again shortly."
            : "The server is starting. Try again shortly.";
}
