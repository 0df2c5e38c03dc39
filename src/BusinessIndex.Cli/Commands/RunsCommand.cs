using System.Globalization;
using System.Text.Json.Nodes;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Comparing;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Runs;

namespace BusinessIndex.Cli.Commands;

internal static class RunsCommand
{
    private static readonly string[] Header =
    [
        "Run",
        "Period",
        "Status",
        "Started (UTC)",
        "Entries",
        "New",
        "Retired",
        "Warnings",
        "Time",
    ];

    public static BiCommand Create() =>
        new("runs", "List the runs, oldest first.", ["bi runs", "bi runs --env beta --json"], RunAsync);

    private static async Task<int> RunAsync(Invocation call)
    {
        var workspace = call.OpenWorkspace();
        var lake = workspace.Lake;
        var runs = await OldRuns.MendAsync(workspace, await RunCatalog.ListAsync(lake, call.Cancel), call.Cancel);
        var current = (await ReleaseCatalog.FindCurrentAsync(lake, call.Cancel))?.Release.RunId;
        if (call.Json)
        {
            call.WriteJson(runs.Select(run => RecordOf(run, isCurrent: run.RunId == current)));
        }
        else if (runs.Count == 0)
        {
            call.Out.WriteLine(
                $"{lake.Locate("")} has no runs yet. "
                    + "Start one with 'bi run DELIVERY', try 'bi demo', or check --lake and --env."
            );
        }
        else
        {
            TextTable.Write(call.Out, Header, runs.Select(run => RowOf(run, isCurrent: run.RunId == current)));
        }

        return 0;
    }

    private static JsonNode RecordOf(RunReport run, bool isCurrent)
    {
        var record = JsonNode.Parse(LakeJson.Serialize(run))!;
        record["current"] = isCurrent;
        return record;
    }

    private static string[] RowOf(RunReport run, bool isCurrent) =>
        [
            run.RunId,
            run.Period ?? "-",
            RunSummary.NameOf(run.Status) + (isCurrent ? ", current" : ""),
            run.StartedAt.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            Figures.Count(run.Entries),
            Figures.Count(Past.NewIn(run)),
            Figures.Count(Past.GoneIn(run)),
            Figures.Count(run.Warnings.Count),
            Figures.Seconds(run.Seconds),
        ];
}
