using System.CommandLine;
using System.Text.Json.Nodes;

namespace BusinessIndex.Benchmark;

/// <summary>Times bi search, bi show and bi changes, each as a whole process, on a lake whose last month had a merge.</summary>
internal static class QueryBenchmark
{
    private const int Runs = 5;

    public static Command Command()
    {
        var lake = new Argument<string>("lake")
        {
            Description = "A loaded lake, such as WORK/7000000/lake after the load benchmark.",
        };
        var command = new Command("queries", "Time bi search, bi show and bi changes.") { lake };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(lake)));
        return command;
    }

    private static int Run(string lake)
    {
        var changes = Ask(lake, "changes");
        if (changes["examples"]?["merges"]?.ToString() is not { } merged)
        {
            Console.Error.WriteLine($"The last run in {lake} merged no businesses. Name a lake with a second month.");
            return 1;
        }

        var shown = Ask(lake, "show", merged);
        var buyer = shown["businesses"]![1]!;
        var name = buyer["name"]!.ToString();

        Time(lake, "search a name", "search", name);
        Time(lake, "search one letter", "search", name[..1]);
        Time(lake, "search with filters", "search", name[..1], "--postcode", "AB", "--status", "active");
        Time(lake, "show a UBRN", "show", buyer["ubrn"]!.ToString());
        Time(lake, "show a retired UBRN", "show", merged);
        Time(lake, "show a reference", "show", buyer["links"]![0]!["reference"]!.ToString());
        Time(lake, "changes", "changes");
        return 0;
    }

    private static JsonNode Ask(string lake, params string[] arguments) =>
        JsonNode.Parse(Measurement.OfBi([.. arguments, "--json", "--lake", lake]).Output)!;

    private static void Time(string lake, string what, params string[] arguments)
    {
        var runs = Enumerable.Range(0, Runs).Select(_ => Measurement.OfBi([.. arguments, "--lake", lake]));
        var median = Measurement.Median([.. runs]);
        var times = $"{median.Seconds, 6:0.00} s {median.CpuSeconds, 6:0.00} CPU s";
        Console.WriteLine($"  {what, -22}{times} {median.PeakMegabytes, 6:N0} MB");
    }
}
