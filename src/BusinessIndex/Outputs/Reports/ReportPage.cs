using System.Text;
using BusinessIndex.Comparing;
using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Text;

namespace BusinessIndex.Reports;

/// <summary>report.html: a page that has no script and fetches nothing. It shows only what the run reached.</summary>
public static class ReportPage
{
    /// <param name="earlier">The releases that led to this run, oldest first.</param>
    public static string Render(RunReport run, IReadOnlyList<RunReport> earlier)
    {
        Html page = $"""
            <!doctype html>
            <html lang="en-GB"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Verdict.Title(run)} · Business Index ({run.Environment})</title>
            <style>{Style()}</style></head>
            <body><main>
            {Body(run, earlier, hindsight: null)}
            </main></body></html>

            """;
        return page.ToString();
    }

    /// <summary>The page of a recorded run, as UTF-8.</summary>
    public static async Task<byte[]> RenderAsync(ILake lake, RunReport run, CancellationToken cancel)
    {
        var runs = await ReadWithEarlierAsync(lake, run, cancel);
        return Encoding.UTF8.GetBytes(Render(runs[^1], runs[..^1]));
    }

    /// <summary>The report without its page, for a site that has one of its own.</summary>
    internal static async Task<Html> BodyAsync(
        ILake lake,
        RunReport run,
        Hindsight? hindsight,
        CancellationToken cancel
    )
    {
        var runs = await ReadWithEarlierAsync(lake, run, cancel);
        return Body(runs[^1], runs[..^1], hindsight);
    }

    private static Html Body(RunReport run, IReadOnlyList<RunReport> earlier, Hindsight? hindsight)
    {
        var past = new Past(run, earlier);
        return Html.Join(
            Verdict.Render(run, past, hindsight),
            Headlines.Render(run, past),
            GateSection.Render(run),
            RunSections.Warnings(run),
            SourceSections.Rows(run, past.MonthBefore),
            Pair(IdentitySections.Matching(run, past), IdentitySections.Movements(run, past)),
            LinkingSection.Render(run),
            JournalSection.Render(run),
            ProfileSection.Render(run, past.MonthBefore),
            TrendSection.Render(run, past),
            SourceSections.Rejects(run),
            Pair(RunSections.Steps(run), RunSections.Details(run)),
            SourceSections.Files(run)
        );
    }

    /// <summary>The releases that led to a run, oldest first, and then the run.</summary>
    private static async Task<List<RunReport>> ReadWithEarlierAsync(ILake lake, RunReport run, CancellationToken cancel)
    {
        var earlier = new List<RunReport>();
        var periods = new HashSet<string?>();
        var before = run.MatchedAgainst;
        while (before is not null && periods.Count < TrendSection.MostMonths)
        {
            // A damaged record of an old month only shortens the trend.
            var record = await RunCatalog.ReadIfSoundAsync(lake, before, cancel);
            if (record is null || earlier.Exists(seen => seen.RunId == record.RunId))
            {
                break;
            }

            earlier.Insert(0, record);
            periods.Add(record.Period);
            before = record.MatchedAgainst;
        }

        return [.. await OldRuns.MendAsync(new Workspace(lake, Settings.Defaults), [.. earlier, run], cancel)];
    }

    private static Html Pair(Html left, Html right) => $"""<div class="pair">{left}{right}</div>""";

    private static Html Style()
    {
        var style = Html.None;
        style.AppendLiteral(Resources.Read("report.css"));
        return style;
    }
}
