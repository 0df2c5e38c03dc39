using System.CommandLine;
using System.Text.Json.Nodes;
using BusinessIndex.Benchmark.Serving;

namespace BusinessIndex.Benchmark;

/// <summary>Loads the second month with bi and with the baseline in turn, each time from the same start.</summary>
internal sealed class LoadBenchmark(string folder, int runs)
{
    private readonly BenchmarkData _data = new(folder);
    private readonly string _firstLake = Path.Join(folder, "first-lake");
    private readonly string _firstBaseline = Path.Join(folder, "first-baseline");

    public static RootCommand Command()
    {
        var sizes = new Option<int[]>("--businesses")
        {
            Description = "The sizes to measure.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [1_000_000],
        };
        var runs = new Option<int>("--runs")
        {
            Description = "How many runs each median is of.",
            DefaultValueFactory = _ => 3,
        };
        var hard = new Option<bool>("--hard")
        {
            Description = "Also measure memory-limit=1GB, one zip, and months in which every link is contested or new.",
        };
        var root = new RootCommand("Times bi run against a hand-written DuckDB script.") { sizes, runs, hard };
        root.SetAction(parsed =>
            Run(
                parsed.GetValue(CommonOptions.Work)!,
                parsed.GetValue(sizes)!,
                parsed.GetValue(runs),
                parsed.GetValue(hard)
            )
        );
        return root;
    }

    private static int Run(string work, int[] sizes, int runs, bool hard)
    {
        Console.WriteLine($"{Environment.ProcessorCount} cores; the median time and highest peak of {runs} runs");
        foreach (var businesses in sizes)
        {
            Console.WriteLine($"\n{businesses:N0} businesses");
            var benchmark = new LoadBenchmark(Path.GetFullPath(Path.Join(work, $"{businesses}")), runs);
            if (!benchmark.FirstMonthAgrees(businesses))
            {
                return 1;
            }

            var usual = benchmark.MeasureSecondMonth();
            if (hard)
            {
                benchmark.MeasureHardMonths(usual);
            }
        }

        var demos = Enumerable.Range(0, runs).Select(_ => Measurement.OfBi("demo", "--lake", Path.Join(work, "demo")));
        Console.WriteLine();
        Measurement.Median([.. demos]).Print("bi demo");
        return 0;
    }

    private static Measurement RunBaseline(string delivery, string output, string previous) =>
        Measurement.Of(
            "dotnet",
            typeof(Baseline).Assembly.Location,
            "baseline",
            delivery,
            BenchmarkData.Emptied(output),
            previous
        );

    private static void PrintSteps(Measurement run)
    {
        var steps = JsonNode.Parse(run.Output)!["steps"]!
            .AsArray()
            .Select(step => $"{step!["name"]} {(double)step["seconds"]!:0.0}");
        Console.WriteLine($"    {string.Join(", ", steps)}");
    }

    private bool FirstMonthAgrees(int businesses)
    {
        _data.Generate(businesses);
        var none = Path.Join(folder, "no-links.parquet");
        Baseline.WriteNoLinks(none);
        RunBaseline(_data.First, _firstBaseline, none);
        var first = Measurement.OfBi("run", _data.First, "--lake", BenchmarkData.Emptied(_firstLake));
        var differences = Baseline.Differences(
            Path.Join(_firstBaseline, "BI_Output.parquet"),
            Path.Join(_firstLake, "dev", "WORKINGDATA", "BI_Output.parquet")
        );
        first.Print("first month", $"{differences:N0} entries differ from the baseline's");
        return differences == 0;
    }

    private Measurement MeasureSecondMonth()
    {
        var firstLinks = Path.Join(_firstBaseline, "LINKS_Output.parquet");
        var ours = new List<Measurement>();
        var theirs = new List<Measurement>();
        for (var run = 0; run < runs; run++)
        {
            ours.Add(RunBi("lake", _data.Second));
            theirs.Add(RunBaseline(_data.Second, Path.Join(folder, "baseline"), firstLinks));
        }

        var bi = Measurement.Median(ours);
        var baseline = Measurement.Median(theirs);
        baseline.Print("baseline");
        bi.Print("bi run", $"{bi.Seconds / baseline.Seconds:0.00} of the baseline");
        PrintSteps(bi);
        MeasureFirstSearch(bi, baseline);
        QueryBenchmark.Run(Path.Join(folder, "lake"));
        StatisticsBenchmark.AgainstBaseline(Path.Join(folder, "lake"), _data.Second, baseline);
        return bi;
    }

    /// <summary>What a person waits for: the load, and then the index. It leaves the lake at its second month.</summary>
    private void MeasureFirstSearch(Measurement load, Measurement baseline)
    {
        var lake = Path.Join(folder, "lake");
        var cache = Path.Join(folder, "cache");
        Print("serve, empty cache", Serve(BenchmarkData.Emptied(cache)));

        BenchmarkData.Copy(_firstLake, lake);
        Serve(BenchmarkData.Emptied(cache));
        Measurement.OfBi("run", _data.Second, "--lake", lake);
        Print("serve, after a month", Serve(cache));
        Directory.Delete(cache, recursive: true);

        Measurement Serve(string kept)
        {
            using var server = ServerProcess.StartAsync(lake, kept).GetAwaiter().GetResult();
            return server.Start;
        }

        void Print(string name, Measurement start) =>
            start.Print(
                name,
                $"with the load, {(load.Seconds + start.Seconds) / baseline.Seconds:0.00} of the baseline"
            );
    }

    private void MeasureHardMonths(Measurement usual)
    {
        Compare("memory-limit=1GB", _data.Second, "--set", "memory-limit=1GB");
        Compare("companies in one zip", _data.Second, "--set", $"source.ch={_data.CompaniesZip()}");
        Compare("every link contested", _data.Second, "--accept", "--set", $"source.links={_data.ContestedLinks()}");
        Compare("every link new", _data.Strangers(), "--accept");

        void Compare(string name, params string[] args)
        {
            var run = RunBi("lake", args);
            run.Print(name, $"{run.Seconds / usual.Seconds:0.00} of the usual time (one run)");
            PrintSteps(run);
        }
    }

    private Measurement RunBi(string lake, params string[] args) =>
        Measurement.OfBi(["run", .. args, "--json", "--lake", BenchmarkData.Copy(_firstLake, Path.Join(folder, lake))]);
}
