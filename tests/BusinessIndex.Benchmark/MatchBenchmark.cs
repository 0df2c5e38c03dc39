using System.CommandLine;
using System.Text.Json.Nodes;

namespace BusinessIndex.Benchmark;

/// <summary>Times bi match against a register of Companies House alone, beside the load of that register.</summary>
internal static class MatchBenchmark
{
    public static Command Command()
    {
        var companies = new Option<int>("--companies")
        {
            Description = "The size of the register. The UK has 5700000.",
            DefaultValueFactory = _ => 570_000,
        };
        var lengths = new Option<int[]>("--rows")
        {
            Description = "The lengths of the lists.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [10_000, 100_000],
        };
        var command = new Command("match", "Time bi match.") { companies, lengths };
        command.SetAction(parsed =>
            Run(parsed.GetValue(CommonOptions.Work)!, parsed.GetValue(companies), parsed.GetValue(lengths)!)
        );
        return command;
    }

    private static void Run(string work, int companies, int[] lengths)
    {
        var month = VariedMonth.In(work, companies);
        var folder = BenchmarkData.Emptied(Path.Join(work, "matching"));
        string[] lake = ["--lake", Path.Join(folder, "lake"), "--set", $"serve.cache={Path.Join(folder, "cache")}"];
        var load = Measurement.OfBi(["run", Path.Join(month, "CH", "companies.csv"), "--period", "2026-01", .. lake]);
        load.Print($"load of {companies:N0}");

        Measure("one row, and the index", rows: 1);
        Measure("one row", rows: 1);
        foreach (var rows in lengths)
        {
            Measure($"{rows:N0} rows", rows);
        }

        Directory.Delete(folder, recursive: true);

        void Measure(string name, int rows)
        {
            var list = Path.Join(folder, "list.csv");
            WriteList(Path.Join(month, "VAT", "vat.csv"), list, rows);
            var run = Measurement.OfBi(["match", list, "--out", Path.Join(folder, "matched.xlsx"), "--json", .. lake]);
            var counts = JsonNode.Parse(run.Output)!;
            run.Print(
                name,
                $"{run.Seconds / load.Seconds:0.0} times the load; {counts["match"]} of {counts["rows"]} match"
            );
        }
    }

    /// <summary>Traders at random, by name and address alone. A fifth of the names are respelt, and a quarter have no company.</summary>
    private static void WriteList(string traders, string list, int rows)
    {
        var lines = File.ReadAllLines(traders)[1..];
        new Random(1).Shuffle(lines);
        File.WriteAllLines(
            list,
            lines.Take(rows).Select(line => string.Join(',', line.Split(',')[1..4])).Prepend("Name,Address,Postcode")
        );
    }
}
