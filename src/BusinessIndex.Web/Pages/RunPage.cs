using BusinessIndex.Changes;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Runs;
using BusinessIndex.Views;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>One run: its verdict, and the businesses that came, went and changed in its month.</summary>
internal static class RunPage
{
    private const int PageSize = 50;

    public static async Task AnswerAsync(Call call, LakeDatabase database)
    {
        var run = await FindAsync(call);
        var hasChanges = run is { Status: RunStatus.Published, Period: not null, Changes: not null };
        var changes = hasChanges ? await ChangesAsync(call, database, run) : Html.None;
        var hindsight = await RunStanding.FindAsync(call, run);
        var title = hindsight?.Title ?? Verdict.Title(run);
        await Frame.AnswerAsync(call, title, $"{Heading(run, title, hindsight)}{changes}");
    }

    /// <summary>The run that the path names. Another run's damaged record does not stand in its way.</summary>
    public static async Task<RunReport> FindAsync(Call call)
    {
        var lake = call.Served.Lake;
        var typed = call.Route("run")!;

        // A month means the release that stands for it, and not a later run that was refused or rolled back.
        typed = new Lineage((await ReleaseCatalog.CurrentAsync(lake, call.Cancel)).Pointer).StandingOf(typed) ?? typed;
        if (await RunCatalog.FindAsync(lake, typed, call.Cancel) is { } exact)
        {
            return exact;
        }

        // A damaged record has no place in the order, so it counts as its month's latest.
        var damaged = new List<DamagedRun>();
        var runs = await RunCatalog.ListAsync(lake, damaged, call.Cancel);
        var names = runs.Select(run => new NamedRun(run.RunId, run.Period))
            .Concat(damaged.Select(run => new NamedRun(run.RunId, run.Period)));
        var runId = ReleaseCatalog.Choose(names, typed, "run");
        return runs.FirstOrDefault(run => run.RunId == runId) ?? throw damaged.First(run => run.RunId == runId).Damage;
    }

    private static Html Heading(RunReport run, string title, Hindsight? hindsight)
    {
        var findings = run.Gates.Where(gate => gate.Tripped).Select(gate => Blocks.Capital(gate.Finding)).ToList();
        Html list = $"<ul>{Html.Each(findings, finding => $"<li>{finding}</li>")}</ul>";
        Html error = $"""<p class="error">{run.Error}</p>""";
        var isErrorNews = run.Error is not null && (run.Status != RunStatus.Held || findings.Count == 0);
        var tone = hindsight is { IsRolledBack: true } ? "warn" : MonthsPage.ToneOf(run);
        var standing = hindsight is null ? Html.None : $"""<p class="todo">{hindsight.Standing}</p>""";
        return $"""
            <header class="{tone}"><p class="eyebrow">Run {run.RunId} · {MonthsPage.StartOf(run)}</p>
            <h1>{title}</h1>{Html.If(findings.Count > 0, list)}{Html.If(isErrorNews, error)}
            <p class="after">{Html.If(run.Entries > 0, $"{Figures.Count(run.Entries, "entry", "entries")}. ")}
            <a href="{Urls.Report(run.RunId)}">Read the report</a></p>{standing}</header>
            """;
    }

    private static async Task<Html> ChangesAsync(Call call, LakeDatabase database, RunReport run)
    {
        using var month = await ChangesBetween.OfMonthAsync(database, await database.ReadReleaseAsync(run.RunId));
        var counts = (await month.SummariseAsync(call.Cancel)).Counts;
        var movement = MovementOf(call.Route("kind"), counts);
        var total = movement.CountIn(counts);
        var paging = Paging.Of(call, PageSize, total);
        var changes = month.List(movement, paging.Offset, paging.Size);
        var named = changes.SelectMany(change => new[] { change.Ubrn, change.Other }).OfType<long>();
        var names = await LastNames.ReadAsync(call.Served.Shelf, database.Current.Pointer, named, call.Cancel);
        Html none = $"<p>This month has no change of this kind.</p>";
        Html body = $"""
            <nav class="tabs" aria-label="Kinds of change">{Html.Each(Movement.All, Tab)}</nav>
            {(total == 0 ? none : paging.Extent(total))}
            <ol class="hits">{Html.Each(changes, change => Item(change, movement, names))}</ol>
            {paging.Links(total, page => $"{Urls.Changes(run.RunId, movement.Key)}?{Paging.Parameter}={page}")}
            """;
        return Blocks.Section("changes", "What changed", body);

        Html Tab(Movement one)
        {
            var current = Html.If(one == movement, $" aria-current=\"true\"");
            return $"""<a href="{Urls.Changes(run.RunId, one.Key)}"{current}>{one.Title} {one.CountIn(counts)}</a>""";
        }
    }

    private static Movement MovementOf(string? key, ChangeCounts counts)
    {
        if (key is null)
        {
            return Movement.All.FirstOrDefault(movement => movement.CountIn(counts) > 0) ?? Movement.All[0];
        }

        return Movement.All.FirstOrDefault(movement => movement.Key == key)
            ?? throw RefusedException.NotFound("There is no such kind of change.");
    }

    private static Html Item(ListedChange change, Movement movement, Dictionary<long, string> names)
    {
        Html detail = $"{string.Join(", ", change.Columns.Select(Wording.Column))}";
        if (change.Other is { } other)
        {
            detail =
                $"{(movement == Movement.Merge ? "Merged into" : "Split from")} {Wording.Link(other, names.GetValueOrDefault(other))}";
        }

        return $"""
            <li><div class="lead">{Wording.Link(change.Ubrn, Wording.Name(names.GetValueOrDefault(change.Ubrn)))}
            <span class="number">{Wording.Digits(change.Ubrn)}</span></div><small>{detail}</small></li>
            """;
    }
}
