using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using BusinessIndex.Configuration;
using BusinessIndex.Web.Hosting;
using BusinessIndex.Web.Watching;

namespace BusinessIndex.Web.Tests;

internal sealed record Answer(int Status, string Body, Dictionary<string, string> Headers)
{
    public JsonNode Json => JsonNode.Parse(Body)!;

    public string Error => (string)Json["error"]!;

    public IEnumerable<string> Names =>
        Json.AsArray().Select(hit => (string)(hit!["BusinessName"] ?? hit["businessName"])!);

    public Answer Expect(int status)
    {
        Assert.True(Status == status, $"Expected status {status}, and got {Status}: {Body}");
        return this;
    }
}

/// <summary>The real server on a free port of this machine, with a client for it.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly HttpClient _client = new(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false });
    private Server _server = null!;
    private string? _prefix;
    private Task _following = Task.CompletedTask;

    public ConcurrentQueue<string> Log { get; } = [];

    public bool HasIndexed { get; private set; }

    public string Url => _server.Urls[0];

    public static string CacheOf(TestLake lake) => lake.Root + "-cache";

    /// <param name="settings">Each as key=value.</param>
    public static async Task<TestServer> StartAsync(TestLake lake, params string[] settings)
    {
        string[] pairs = [$"serve.cache={CacheOf(lake)}", "serve.poll=50ms", "serve.timeout=60s", .. settings];
        var all = pairs
            .Select(pair => pair.Split('=', 2))
            .Aggregate(lake.Workspace.Settings, (sofar, pair) => sofar.With(pair[0], pair[1]));
        var test = new TestServer();
        await test.OpenAsync(lake.Workspace with { Settings = all });
        return test;
    }

    /// <param name="headers">Each as "Name: value".</param>
    public Task<Answer> GetAsync(string path, params string[] headers) =>
        SendAsync(HttpMethod.Get, path, content: null, headers);

    public Task<Answer> SearchAsync(string query, string more = "") =>
        GetAsync($"/v1/search?q={Uri.EscapeDataString(query)}{more}");

    public Task<Answer> PostAsync(string path, Dictionary<string, string> form, params string[] headers) =>
        SendAsync(HttpMethod.Post, path, new FormUrlEncodedContent(form), headers);

    public Task<Answer> UploadAsync(string path, HttpContent content, params string[] headers) =>
        SendAsync(HttpMethod.Post, path, content, headers);

    /// <summary>Runs a script that is built on browser.mjs, and fails if it saw a fault.</summary>
    /// <param name="script">Its path in this project.</param>
    public JsonNode UseInBrowser(string script, params string[] args)
    {
        var path = Repository.PathOf($"tests/BusinessIndex.Web.Tests/{script}");
        var seen = NodeTools
            .Run("node", [path, NodeTools.Modules, Browser.Program, $"{Url}{_prefix}/", .. args])
            .Expect(0)
            .Json;
        Assert.True(seen["faults"]!.AsArray().Count == 0, $"{seen["faults"]}");
        return seen;
    }

    public async Task WaitForAsync(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await condition())
        {
            Assert.False(patience.IsCancellationRequested, $"It never happened. The log: {string.Join('\n', Log)}");
            await Task.Delay(20);
        }
    }

    public Task WaitForReleaseAsync(string runId) =>
        WaitForAsync(async () => (string?)(await GetAsync("/health")).Json["runId"] == runId);

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _following.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _server.DisposeAsync();
        _client.Dispose();
        _stop.Dispose();
    }

    private async Task OpenAsync(Runs.Workspace workspace)
    {
        var log = new ServerLog(Log.Enqueue, Log.Enqueue);
        var scheme = workspace.Settings.Has(ServeSettings.Certificate) ? "https" : "http";
        _prefix = workspace.Settings.Get(ServeSettings.PathPrefix);
        _server = await Server.ListenAsync(workspace, $"{scheme}://{IPAddress.Loopback}:0", _ => null, log, default);
        try
        {
            await _server.OpenAsync(_ => HasIndexed = true, default);
        }
        catch
        {
            await DisposeAsync();
            throw;
        }

        _following = _server.FollowAsync(_stop.Token);
    }

    private async Task<Answer> SendAsync(HttpMethod method, string path, HttpContent? content, string[] headers)
    {
        using var request = new HttpRequestMessage(method, Url + path) { Content = content };
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        using var response = await _client.SendAsync(request);
        var given = response
            .Headers.Concat(response.Content.Headers)
            .ToDictionary(
                header => header.Key,
                header => string.Join(", ", header.Value),
                StringComparer.OrdinalIgnoreCase
            );
        var body = Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync());
        return new Answer((int)response.StatusCode, body, given);
    }
}
