using System.CommandLine;
using System.Globalization;
using BusinessIndex.Benchmark;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

var root = LoadBenchmark.Command();
root.Add(Baseline.Command());
root.Add(LinkBenchmark.Command());
root.Add(MatchBenchmark.Command());
root.Add(Calibration.Command());
root.Add(StabilityBenchmark.Command());
root.Add(StatisticsBenchmark.Command());
root.Add(ServeBenchmark.Command());
root.Add(OnLake("index", "Index the current release into a stand-in that only acknowledges.", IndexBenchmark.RunAsync));
root.Add(OnLake("packs", "Measure data packs of a loaded lake's entries.", PackBenchmark.RunAsync));
root.Add(CommonOptions.Bi);
root.Add(CommonOptions.Work);

var parsed = root.Parse(args);
Measurement.InstalledBi = parsed.GetValue(CommonOptions.Bi);
return await parsed.InvokeAsync();

static Command OnLake(string name, string description, Func<string, Task> measure)
{
    var lake = new Argument<string>("lake");
    var command = new Command(name, description) { lake };
    command.SetAction((parsed, _) => measure(parsed.GetValue(lake)!));
    return command;
}
