using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Linking;
using BusinessIndex.Reports;
using BusinessIndex.Runs;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>A run's report as a page of the site, told from today.</summary>
internal static class RunReportPage
{
    public static async Task AnswerAsync(Call call)
    {
        var lake = call.Served.Lake;
        var run = await RunPage.FindAsync(call);
        var hindsight = await RunStanding.FindAsync(call, run);
        var report = await ReportPage.BodyAsync(lake, run, hindsight, call.Cancel);
        Html body = $"""
            <nav class="trail" aria-label="Way back"><a href="{Urls.Months}">All the months</a> ›
            <a href="{Urls.Run(run.RunId)}">This run</a> › Report</nav>
            {report}{WhereItsFilesAre(lake, run)}
            """;
        await Frame.AnswerAsync(call, hindsight?.Title ?? Verdict.Title(run), body);
    }

    private static Html WhereItsFilesAre(ILake lake, RunReport run)
    {
        var folder = Settings.WithoutSecrets(lake.Locate(RunCatalog.FolderOf(run)));
        var lists =
            run.Linking?.ToReview > 0 ? $"{Layout.Rejects}, {ReviewList.Workbook} and {Layout.Review}" : Layout.Rejects;
        Html body = $"""
            <p>This run's {Layout.RunJson} is in the folder below, with {lists}. The server does not give those files
            out, since they quote confidential records. Ask the register's operator for them.</p><samp>{folder}</samp>
            """;
        return Blocks.Section("folder", "Where its files are", body);
    }
}
