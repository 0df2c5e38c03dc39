using BusinessIndex.Cli.Invoking;
using BusinessIndex.Configuration;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Statistics;
using BusinessIndex.Views;
using BusinessIndex.Web.Guarding;

namespace BusinessIndex.Cli.Commands;

/// <summary>The end of the demo: a search, a merged business, a table, the report, and how to open the page.</summary>
internal static class DemoTour
{
    private const string Words = "oak cafe";
    private const string CountedBy = "Region";
    private const int Hits = 5;

    public static async Task ShowAsync(Invocation invocation, Workspace workspace, RunReport run)
    {
        var writer = invocation.Out;
        var lake = workspace.Lake;
        var cancel = invocation.Cancel;
        var where = FlagsFor(workspace);

        var search = Task.Run(() => BusinessSearch.RunAsync(lake, new SearchRequest(Words, Hits), cancel), cancel);
        var release = await ReleaseCatalog.ReadAsync(lake, run.RunId, cancel);
        var changes = await ReleaseChanges.SummariseAsync(lake, release, cancel);
        var merged = changes.Examples["merges"];
        var explanation = await Explainer.ExplainAsync(lake, $"{merged}", cancel);

        writer.WriteLine($"$ bi search {Words} --limit {Hits} {where}");
        SearchCommand.Write(writer, await search);
        writer.WriteLine($"\n$ bi show {merged} {where}");
        foreach (var business in explanation.Businesses)
        {
            ShowCommand.WriteHeading(writer, business, explanation.Period);
            ShowCommand.WriteHistory(writer, business);
            writer.WriteLine();
        }

        writer.WriteLine("Run that yourself to see each field with the file and line that gave it.");
        writer.WriteLine($"\n$ bi count --by {CountedBy} --round {where}");
        using var database = await LakeDatabase.OpenAsync(workspace, cancel);
        var table = new CountTable(BusinessQuery.Parse(month: null, []), BusinessColumns.Select(CountedBy))
        {
            IsRounded = true,
        };
        await TableOutput.PrintAsync(await table.ListAsync(database), writer, cancel);
        writer.WriteLine($"\n{ReportCommand.PathLine(lake, run)}");
        writer.WriteLine($"\nTo look around in a browser, run this and open {Addresses.Default}:");
        writer.WriteLine($"  bi serve {where}");
    }

    private static string FlagsFor(Workspace workspace)
    {
        var flags = $"--env {workspace.Environment}";
        if (workspace.Settings.Get(LoadSettings.Lake) == Settings.Defaults.Get(LoadSettings.Lake))
        {
            return flags;
        }

        var root = workspace.Lake.Locate("")[..^workspace.Environment.Length].TrimEnd('/', '\\');
        return $"{flags} --lake {Quoted(root)}";
    }

    private static string Quoted(string path) =>
        path.All(c => char.IsLetterOrDigit(c) || c is '/' or '\\' or ':' or '.' or '-' or '_' or '@')
            ? path
            : $"'{path.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
