using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace BusinessIndex.Benchmark.Serving;

/// <summary>
/// Clients that ask without a pause for a minute while a month is published. Then they ask at a person's pace
/// until it is indexed and served, so that the switch itself happens under their requests.
/// </summary>
internal sealed partial class Crowd(ServerProcess server, List<Questions> kinds)
{
    private const int Clients = 16;

    // Its count is that of the whole release, and so tells any two apart.
    private const string Census = "/v1/search?q=*:*&limit=1";

    private static readonly TimeSpan Rush = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan AfterSwitch = TimeSpan.FromSeconds(10);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ConcurrentDictionary<string, int> _firstAnswers = [];
    private readonly ConcurrentQueue<string> _failed = [];
    private readonly ConcurrentQueue<string> _mixed = [];
    private int _requests;

    /// <summary>False if a request failed, or an answer mixed two releases.</summary>
    public static async Task<bool> RunAsync(ServerProcess server, List<Questions> kinds, Action publish)
    {
        var crowd = new Crowd(server, kinds);
        var switched = crowd.SwitchAsync(publish);
        var ended = Task.WhenAll(
            Task.Delay(Rush),
            switched.ContinueWith(_ => Task.Delay(AfterSwitch), TaskScheduler.Default).Unwrap()
        );
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(client => crowd.AskAsync(new Random(client), ended)));

        var faults = $"{crowd._failed.Count} failed, {crowd._mixed.Count} mixed";
        var month = $"the new month was served after {(await switched).TotalSeconds:0} s";
        Console.WriteLine($"  {$"{Clients} clients", -28}{crowd._requests:N0} requests, {faults}; {month}");
        crowd._failed.Concat(crowd._mixed).Take(Clients).ToList().ForEach(Console.WriteLine);
        return crowd._failed.IsEmpty && crowd._mixed.IsEmpty;
    }

    private async Task<TimeSpan> SwitchAsync(Action publish)
    {
        var before = await ServedAsync();
        await Task.Factory.StartNew(publish, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (await ServedAsync() == before)
        {
            await Task.Delay(Pause);
        }

        return _clock.Elapsed;
    }

    private async Task<string> ServedAsync() =>
        (string)JsonNode.Parse((await server.GetAsync("/health")).Body)!["runId"]!;

    private async Task AskAsync(Random random, Task ended)
    {
        while (!ended.IsCompleted)
        {
            var paths = kinds.ElementAtOrDefault(random.Next(kinds.Count + 1))?.Paths ?? [Census];
            var path = paths[random.Next(paths.Count)];
            Interlocked.Increment(ref _requests);
            try
            {
                Judge(path, await server.GetAsync(path));
            }
            catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
            {
                _failed.Enqueue($"{path}: {error.Message}");
            }

            await Task.Delay(_clock.Elapsed < Rush ? TimeSpan.Zero : Pause);
        }
    }

    /// <summary>
    /// One release always gives one question the same answer. A business may be gone from the new one.
    /// </summary>
    private void Judge(string path, Answer answer)
    {
        var isGone =
            answer.Status == HttpStatusCode.NotFound && path.StartsWith("/v1/search/", StringComparison.Ordinal);
        if (!answer.IsOk && !isGone)
        {
            _failed.Enqueue($"{path}: {answer.Status}");
            return;
        }

        var print = HashCode.Combine(answer.Total, Notice().Replace(answer.Body, ""));
        var namesItsRelease = !answer.Body.Contains("<footer>") || answer.Body.Contains($"/months/{answer.Release}");
        if (_firstAnswers.GetOrAdd($"{answer.Release} {path}", print) != print || !namesItsRelease)
        {
            _mixed.Enqueue($"{path}: not as {answer.Release} answers it");
        }
    }

    // That a new month is being indexed.
    [GeneratedRegex("""<p class="todo warn notice">.*?</p>""")]
    private static partial Regex Notice();
}
