using System.CommandLine;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Comparing;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Runs;

namespace BusinessIndex.Cli.Commands;

internal sealed class ReportCommand
{
    private readonly Argument<string?> _run = new("RUN")
    {
        Description = "A run's id, the start of one, or its period. Default: the latest run",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _html = new("--html")
    {
        Description = "Also write the run's report page to this file.",
        HelpName = "file",
    };

    public static BiCommand Create()
    {
        const string Description = "Show one run, and where its report page is.";
        string[] examples = ["bi report", "bi report 2026-02 --html february.html"];
        var command = new ReportCommand();
        return new BiCommand("report", Description, examples, command.RunAsync) { command._run, command._html };
    }

    public static string PathLine(ILake lake, RunReport run) =>
        "Report: " + lake.Locate($"{RunCatalog.FolderOf(run)}/{Layout.ReportHtml}");

    private async Task<int> RunAsync(Invocation call)
    {
        var workspace = call.OpenWorkspace();
        var lake = workspace.Lake;
        var recorded = await RunCatalog.ChooseAsync(lake, call.RunIn(_run), call.Cancel);
        var run = (await OldRuns.MendAsync(workspace, [recorded], call.Cancel, studied: recorded))[0];
        if (call.Arguments.GetValue(_html) is { } file)
        {
            // Not a copy: the stored page of a run that died just before publishing says that it was published.
            var page = await ReportPage.RenderAsync(lake, run, call.Cancel);
            await OutputPaths.WriteFileAsync(call, _html.Name, file, stream =>
                stream.WriteAsync(page, call.Cancel).AsTask()
            );
        }

        RunSummary.Write(call, run);
        if (!call.Json)
        {
            await WriteNotesAsync(call, lake, run);
        }

        return 0;
    }

    private static async Task WriteNotesAsync(Invocation call, ILake lake, RunReport run)
    {
        var lines = run.Warnings.Select(warning => "Warning: " + warning).ToList();
        lines.AddRange(run.Error?.Split('\n') ?? []);
        if (run.Status == RunStatus.Published)
        {
            var current = (await ReleaseCatalog.CurrentAsync(lake, call.Cancel)).Release.RunId;
            if (current != run.RunId)
            {
                lines.Add($"This is not the current release, which is {current}.");
            }
        }

        lines.Add(PathLine(lake, run));
        foreach (var line in lines)
        {
            call.Out.WriteLine(Terminal.Safe(line));
        }
    }
}
