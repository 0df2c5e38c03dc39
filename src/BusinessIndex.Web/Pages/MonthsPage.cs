using System.Globalization;
using BusinessIndex.Configuration;
using BusinessIndex.Reports;
using BusinessIndex.Runs;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>Every run with its verdict, the latest first.</summary>
internal static class MonthsPage
{
    public static async Task AnswerAsync(Call call)
    {
        var damaged = new List<DamagedRun>();
        var runs = await RunCatalog.ListAsync(call.Served.Lake, damaged, call.Cancel);
        string[] headings = ["Run", "Verdict", "Entries", .. Movement.Main.Select(movement => movement.Title)];
        var rows = runs.Reverse().Select(run => RowOf(run, call));
        Html body = $"""
            <header class="plainly"><h1>The months</h1><p>Each run, and what it did to the register.</p></header>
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
    private static Html Standing(RunReport run, Call call)
    {
        var pointer = call.Served.Current.Pointer;
        var isUndone = pointer.HasPublished(run.RunId) && !Queries.Histories.StandingRuns(pointer).Contains(run.RunId);
        Html served = $""" <span class="tag">served now</span>""";
        Html undone = $""" <span class="tag warn">rolled back</span>""";
        return $"{Html.If(run.RunId == pointer.RunId, served)}{Html.If(isUndone, undone)}";
    }

    private static Html Warning(DamagedRun run) =>
        $"""
            <p class="todo bad notice"><b>{(run.Period is null ? "A run" : Blocks.Month(run.Period))} is not listed,
            because its record cannot be read.</b> {Settings.WithoutSecrets(run.Damage.Message)}</p>
            """;

    private static Html[] RowOf(RunReport run, Call call)
    {
        var month = run.Period is null ? "No month" : Blocks.Month(run.Period);
        var verdict = run.Status.ToString().ToLowerInvariant();
        return
        [
            $"""<a href="{Urls.Run(run.RunId)}">{month}</a><small>{StartOf(run)}</small>""",
            $"""
                <span class="tag {ToneOf(run)}">{verdict}</span>{Standing(run, call)}
                <a href="{Urls.Report(run.RunId)}">Report<span class="unseen"> of {month}</span></a>
                """,
            Html.If(run.Entries > 0, $"{run.Entries}"),
            .. Movement.Main.Select(movement => CountOf(run, movement)),
        ];
    }

    private static Html CountOf(RunReport run, Movement movement)
    {
        if (run.Changes is null)
        {
            return Html.None;
        }

        var count = movement.CountIn(run.Changes);
        if (count == 0 || run.Status != RunStatus.Published)
        {
            return $"{count}";
        }

        return $"""<a href="{Urls.Changes(run.RunId, movement.Key)}">{count}</a>""";
    }
}
