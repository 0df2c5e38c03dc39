using System.CommandLine;

namespace BusinessIndex.Benchmark;

/// <summary>Times bi count and bi flows.</summary>
internal static class StatisticsBenchmark
{
    private const int Runs = 3;
    private static readonly string[] Count = ["count", "--by", "PostcodeArea,IndustryGroup", "--round"];
    private static readonly string[] Flows = ["flows", "--by", "IndustryGroup"];

    public static Command Command()
    {
        var businesses = new Option<int>("--businesses") { DefaultValueFactory = _ => 200_000 };
        var months = new Option<int>("--months") { DefaultValueFactory = _ => 61 };
        var command = new Command("years", "Load many sample months, and time flows over them against a count of one.")
        {
            businesses,
            months,
        };
        command.SetAction(parsed =>
            OverYears(parsed.GetValue(CommonOptions.Work)!, parsed.GetValue(businesses), parsed.GetValue(months))
        );
        return command;
    }

    /// <param name="lake">Has two months. The second is loaded again as a third, and then pruned.</param>
    public static void AgainstBaseline(string lake, string secondMonth, Measurement baseline)
    {
        Print("count by two columns", Count);
        Print("flows of one month", Flows);
        Measurement.OfBi("run", secondMonth, "--period", "2026-03", "--lake", lake, "--set", "keep-releases=1");
        Print("count, pruned month", [.. Count, "--month", "2026-02"]);

        void Print(string name, string[] command)
        {
            var run = Time(lake, command);
            run.Print(name, $"{run.Seconds / baseline.Seconds:0.000} of the baseline");
        }
    }

    private static void OverYears(string work, int businesses, int months)
    {
        var folder = BenchmarkData.Emptied(Path.Join(work, "years"));
        var lake = Path.Join(folder, "lake");
        var deliveries = Path.Join(folder, "months");
        Measurement.OfBi("sample", deliveries, "--businesses", $"{businesses}", "--months", $"{months}");
        foreach (var delivery in Directory.GetDirectories(deliveries).Order(StringComparer.Ordinal))
        {
            Measurement.OfBi("run", delivery, "--lake", lake, "--accept");
        }

        var count = Time(lake, Count);
        var flows = Time(lake, Flows);
        count.Print("count of one month");
        flows.Print($"flows of {months - 1} months", $"{flows.Seconds / count.Seconds:0.0} times the count");
    }

    private static Measurement Time(string lake, string[] command) =>
        Measurement.Median([.. Enumerable.Range(0, Runs).Select(_ => Measurement.OfBi([.. command, "--lake", lake]))]);
}
