using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;

namespace BusinessIndex.Benchmark.Serving;

/// <param name="Release">The run that it says it is from.</param>
/// <param name="Total">The full count of a search.</param>
internal sealed record Answer(HttpStatusCode Status, string Body, string? Release, long Total)
{
    public bool IsOk => Status == HttpStatusCode.OK;
}

/// <summary>
/// bi serve on a free port, with a watch on its memory. Only Linux tells that apart from mapped files.
/// </summary>
internal sealed class ServerProcess : IDisposable
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Process _process;
    private readonly Timer _watch;

    private ServerProcess(Process process)
    {
        _process = process;
        _watch = new Timer(_ => PeakMegabytes = Math.Max(PeakMegabytes, Megabytes()), null, default, BetweenLooks);
    }

    public long PeakMegabytes { get; private set; }

    public TimeSpan CpuTime => _process.TotalProcessorTime;

    /// <summary>Until its first answer.</summary>
    public Measurement Start { get; private set; } = null!;

    /// <summary>Returns once it has answered a search.</summary>
    public static async Task<ServerProcess> StartAsync(string lake, string cache)
    {
        var started = Stopwatch.GetTimestamp();
        string[] where = ["--lake", lake, "--set", $"serve.cache={cache}", "--urls", "http://127.0.0.1:0"];
        string[] command = [.. Measurement.Bi, "serve", "--json", .. where];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var server = new ServerProcess(Process.Start(start)!);
        server._http.BaseAddress = await server.ReadUrlAsync();
        await server.GetAsync("/v1/search?q=a&limit=1");
        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        server.Start = new Measurement(seconds, server.CpuTime.TotalSeconds, server.PeakMegabytes, Output: "");
        return server;
    }

    public async Task<Answer> GetAsync(string path)
    {
        using var response = await _http.GetAsync(path);
        string? Header(string name) => response.Headers.TryGetValues(name, out var values) ? values.First() : null;
        var total = long.Parse(Header("X-Total-Count") ?? "0", CultureInfo.InvariantCulture);
        return new Answer(response.StatusCode, await response.Content.ReadAsStringAsync(), Header("X-Release"), total);
    }

    public void Dispose()
    {
        _watch.Dispose();
        _http.Dispose();
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private async Task<Uri> ReadUrlAsync()
    {
        var errors = _process.StandardError.ReadToEndAsync();
        var json = "";
        while (await _process.StandardOutput.ReadLineAsync() is { } line)
        {
            json += line;
            if (json.EndsWith('}'))
            {
                return new Uri((string)JsonNode.Parse(json)!["urls"]![0]!);
            }
        }

        throw new InvalidOperationException($"bi serve ended: {await errors}");
    }

    private long Megabytes()
    {
        try
        {
            var lines = File.ReadAllLines($"/proc/{_process.Id}/status");
            var own = Array.Find(lines, line => line.StartsWith("RssAnon:", StringComparison.Ordinal)) ?? "0";
            return long.Parse(string.Concat(own.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture) >> 10;
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // It has ended, or this is not Linux.
            return 0;
        }
    }
}
