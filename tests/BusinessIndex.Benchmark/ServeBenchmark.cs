using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using BusinessIndex.Benchmark.Serving;

namespace BusinessIndex.Benchmark;

/// <summary>Times bi serve as a process: its starts, its answers, and a crowd while a month is published.</summary>
internal static class ServeBenchmark
{
    private const int Samples = 300;

    public static Command Command()
    {
        var businesses = new Option<int>("--businesses")
        {
            Description = "The size to measure.",
            DefaultValueFactory = _ => 1_000_000,
        };

        var parts = new Option<Part[]>("--only")
        {
            Description = "The parts to measure. Those after 'start' use the lake and the index of the last time.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => Enum.GetValues<Part>(),
        };
        var command = new Command("serve", "Time bi serve.") { businesses, parts };
        command.SetAction(
            (parsed, _) =>
                RunAsync(parsed.GetValue(CommonOptions.Work)!, parsed.GetValue(businesses), parsed.GetValue(parts)!)
        );
        return command;
    }

    private static async Task<int> RunAsync(string work, int businesses, Part[] parts)
    {
        var data = new BenchmarkData(Path.Join(work, $"{businesses}"));
        var folder = Path.Join(work, $"{businesses}", "serve");
        var lake = Path.Join(folder, "lake");
        var cache = Path.Join(folder, "cache");
        if (parts.Contains(Part.Load))
        {
            data.Generate(businesses);
            Measurement.OfBi("run", data.First, "--lake", BenchmarkData.Emptied(lake));
        }

        if (parts.Contains(Part.Start))
        {
            using var first = await ServerProcess.StartAsync(lake, BenchmarkData.Emptied(cache));
            var size = Directory
                .GetFiles(cache, "*", SearchOption.AllDirectories)
                .Sum(file => new FileInfo(file).Length);
            Console.WriteLine($"  {"first start", -28}{first.Start}, and an index of {size >> 20:N0} MB");
        }

        if (parts.Contains(Part.Overload))
        {
            await Overload.RunAsync(lake, cache);
        }

        if (!parts.Contains(Part.Answers) && !parts.Contains(Part.Crowd))
        {
            return 0;
        }

        using var server = await ServerProcess.StartAsync(lake, cache);
        Console.WriteLine($"  {"later start", -28}{server.Start}");
        var questions = Questions.About(await SampleAsync(server));
        if (parts.Contains(Part.Answers))
        {
            await TimeAnswersAsync(server, questions);
        }

        var isSound = !parts.Contains(Part.Crowd) || await Crowd.RunAsync(server, questions, Publish);
        Console.WriteLine($"  {"memory, mapped files apart", -28}{server.PeakMegabytes, 6:N0} MB at most");
        return isSound ? 0 : 1;

        void Publish() => Measurement.OfBi("run", data.Second, "--lake", lake, "--force");
    }

    /// <summary>Businesses from all over the register, the same ones each time.</summary>
    private static async Task<List<JsonNode>> SampleAsync(ServerProcess server)
    {
        var everything = await server.GetAsync("/v1/search?q=*:*&limit=1");
        var first = (long)JsonNode.Parse(everything.Body)![0]!["id"]!;
        var random = new Random(1);
        var sample = new List<JsonNode>();
        while (sample.Count < Samples)
        {
            var answer = await server.GetAsync($"/v1/business/{first + random.NextInt64(everything.Total)}");
            if (answer.IsOk)
            {
                sample.Add(JsonNode.Parse(answer.Body)!);
            }
        }

        return sample;
    }

    private static async Task TimeAnswersAsync(ServerProcess server, List<Questions> kinds)
    {
        Console.WriteLine($"  {"one request at a time", -28}{"median", 9}{"95%", 9}{"most", 9}{"CPU", 9}");
        foreach (var kind in kinds)
        {
            var times = new List<double>();
            var cpuBefore = server.CpuTime;
            foreach (var path in kind.Paths)
            {
                var started = Stopwatch.GetTimestamp();
                var answer = await server.GetAsync(path);
                times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
                if (!answer.IsOk)
                {
                    throw new InvalidOperationException($"{path} got {answer.Status}: {answer.Body}");
                }
            }

            times.Sort();
            var cpu = (server.CpuTime - cpuBefore).TotalMilliseconds / times.Count;
            double[] figures = [times[times.Count / 2], times[times.Count * 95 / 100], times[^1], cpu];
            Console.WriteLine($"  {kind.Name, -28}{string.Concat(figures.Select(ms => $"{ms, 6:0.0} ms"))}");
        }
    }

    private enum Part
    {
        Load,
        Start,
        Overload,
        Answers,
        Crowd,
    }
}
