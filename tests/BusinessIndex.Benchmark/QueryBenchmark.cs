using System.Text.Json.Nodes;

namespace BusinessIndex.Benchmark;

/// <summary>Times bi search, bi show and bi changes, each as a whole process.</summary>
internal static class QueryBenchmark
{
    private const int Runs = 5;

    /// <param name="lake">Its last month merged some businesses.</param>
    public static void Run(string lake)
    {
        var merged = Ask(lake, "changes")["examples"]!["merges"]!.ToString();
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
