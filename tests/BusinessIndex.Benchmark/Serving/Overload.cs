using System.Diagnostics;

namespace BusinessIndex.Benchmark.Serving;

/// <summary>Many of the dearest legal queries at once, each kind on a fresh server, with a watch on /health.</summary>
internal static class Overload
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(200);

    private static readonly (string Name, int Clients, string Query)[] Kinds =
    [
        ("ltd", 32, "ltd"),
        ("ltd", 200, "ltd"),
        ("240 wildcards", 1, Many(240, pair => $"*{pair[0]}*{pair[1]}*")),
        ("240 wildcards", 24, Many(240, pair => $"*{pair[0]}*{pair[1]}*")),
        ("16 expressions", 24, Many(16, pair => $"/.*{pair[0]}.{{12}}{pair[1]}.*/")),
        ("240 misspellings", 24, Many(240, pair => $"{pair}e~2")),
        ("50 long misspellings", 24, Many(50, pair => $"{pair}{string.Concat(Enumerable.Repeat("qwertyuiop", 6))}~2")),
    ];

    public static async Task RunAsync(string lake, string cache)
    {
        Console.WriteLine($"  {"at once", -28}{"slowest", 9}{"/health", 9}{"CPU", 9}{"memory", 9}  statuses");
        foreach (var (name, clients, query) in Kinds)
        {
            using var server = await ServerProcess.StartAsync(lake, cache);
            var cpuBefore = server.CpuTime;
            var path = $"/v1/search/{Uri.EscapeDataString(query)}";
            var rush = Task.WhenAll(Enumerable.Range(0, clients).Select(_ => TimeAsync(server, path)));
            var health = 0.0;
            do
            {
                await Task.Delay(BetweenLooks);
                health = Math.Max(health, (await TimeAsync(server, "/health")).Seconds);
            } while (!rush.IsCompleted);

            var answers = await rush;
            double[] seconds = [answers.Max(one => one.Seconds), health, (server.CpuTime - cpuBefore).TotalSeconds];
            var statuses = answers.CountBy(one => one.Status).Select(one => $"{one.Value} × {one.Key}");
            var figures = $"{string.Concat(seconds.Select(one => $"{one, 7:0.00} s"))}{server.PeakMegabytes, 6:N0} MB";
            Console.WriteLine($"  {$"{clients} × {name}", -28}{figures}  {string.Join(", ", statuses)}");
        }
    }

    private static string Many(int count, Func<string, string> clauseOf)
    {
        var pairs = "aeiorstnlcdmhupg".SelectMany(_ => "eaiorstnlcdmhupg", (first, second) => $"{first}{second}");
        return string.Join(" OR ", pairs.Take(count).Select(clauseOf));
    }

    private static async Task<(string Status, double Seconds)> TimeAsync(ServerProcess server, string path)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            return ($"{(int)(await server.GetAsync(path)).Status}", clock.Elapsed.TotalSeconds);
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            return ("no answer", clock.Elapsed.TotalSeconds);
        }
    }
}
