using System.Globalization;
using BusinessIndex.Changes;
using BusinessIndex.Configuration;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Runs;
using BusinessIndex.Views;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>Every run with its verdict, the latest first.</summary>
internal static class MonthsPage
{
    public static async Task AnswerAsync(Call call, LakeDatabase database)
    {
        var damaged = new List<DamagedRun>();
        var recorded = await RunCatalog.ListAsync(call.Served.Lake, damaged, call.Cancel);
        var runs = await MonthCounts.RecountAsync(call, database, recorded);
        string[] headings = ["Run", "Verdict", "Entries", .. Movement.Five.Select(movement => movement.Title)];
        var rows = Enumerable.Reverse(runs).Select(run => RowOf(run, call, database.Lineage));
        Html body = $"""
            <header class="plainly"><h1>The months</h1><p>Each run, and what its month changed since the month before.</p></header>
            {Html.Each(damaged, Warning)}
            {Blocks.Section("runs", "Runs", Blocks.Table("runs stack", "The latest first", headings, rows))}
            """;
        await Frame.AnswerAsync(call, "The months", body);
    }

    public static string StartOf(RunReport run) =>
        run.StartedAt.UtcDateTime.ToString("d MMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public static string ToneOf(RunReport run) =>
        run switch
        {
            { Status: RunStatus.Failed or RunStatus.Refused } => "bad",
            { Status: RunStatus.Held } or { Error: not null } => "warn",
            _ => run.Gates.Any(gate => gate.Tripped) ? "warn" : "good",
        };

    /// <summary>What has become of a published run since.</summary>
    private static Html Standing(RunReport run, Call call, Lineage lineage) =>
        run switch
        {
            _ when run.RunId == call.Served.Release.RunId => $""" <span class="tag">served now</span>""",
            _ when lineage.Undone.Contains(run.RunId) => $""" <span class="tag warn">rolled back</span>""",
            { Status: RunStatus.Published, Period: { } period } when lineage.StandingOf(period) != run.RunId =>
                $""" <span class="tag">replaced</span>""",
            _ => Html.None,
        };

    private static Html Warning(DamagedRun run) =>
        $"""
            <p class="todo bad notice"><b>{(run.Period is null ? "A run" : Blocks.Month(run.Period))} is not listed,
            because its record cannot be read.</b> {Settings.WithoutSecrets(run.Damage.Message)}</p>
            """;

    private static Html[] RowOf(RunReport run, Call call, Lineage lineage)
    {
        var month = run.Period is null ? "No month" : Blocks.Month(run.Period);
        var verdict = run.Status.ToString().ToLowerInvariant();
        return
        [
            $"""<a href="{Urls.Run(run.RunId)}">{month}</a><small>{StartOf(run)}</small>""",
            $"""
                <span class="tag {ToneOf(run)}">{verdict}</span>{Standing(run, call, lineage)}
                <a href="{Urls.Report(run.RunId)}">Report<span class="unseen"> of {month}</span></a>
                """,
            Html.If(run.Entries > 0, $"{run.Entries}"),
            .. Movement.Five.Select(movement => CountOf(run, movement)),
        ];
    }

    private static Html CountOf(RunReport run, Movement movement)
    {
        if (Past.ChangesOf(run) is not { } changes)
        {
            return Html.None;
        }

        var count = movement.CountIn(changes);
        if (count == 0 || run.Status != RunStatus.Published)
        {
            return $"{count}";
        }

        return $"""<a href="{Urls.Changes(run.RunId, movement.Key)}">{count}</a>""";
    }
}
