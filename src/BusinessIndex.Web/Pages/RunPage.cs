using System.Text;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Runs;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>One run: its verdict, and the businesses that were born, closed, merged and split in it.</summary>
internal static class RunPage
{
    private const int PageSize = 50;

    private const string ReportPolicy =
        "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static async Task AnswerAsync(Call call)
    {
        var run = await FindAsync(call);
        var hasChanges = run is { Status: RunStatus.Published, Period: not null, Changes: not null };
        var changes = hasChanges ? await ChangesAsync(call, run, run.Changes!) : Html.None;
        await Frame.AnswerAsync(call, Verdict.Title(run), $"{Heading(run, call)}{changes}");
    }

    public static async Task ReportAsync(Call call)
    {
        var page = await ReportPage.RenderAsync(call.Served.Lake, await FindAsync(call), call.Cancel);
        call.Http.Response.Headers.ContentSecurityPolicy = ReportPolicy;
        await call.TextAsync(Encoding.UTF8.GetString(page), "text/html");
    }

    private static async Task<RunReport> FindAsync(Call call)
    {
        var lake = call.Served.Lake;
        var typed = call.Route("run")!;
        return await RunCatalog.FindAsync(lake, typed, call.Cancel)
            ?? await RunCatalog.ChooseAsync(lake, typed, call.Cancel);
    }

    private static Html Heading(RunReport run, Call call)
    {
        var findings = run.Gates.Where(gate => gate.Tripped).Select(gate => Blocks.Capital(gate.Finding)).ToList();
        Html list = $"<ul>{Html.Each(findings, finding => $"<li>{finding}</li>")}</ul>";
        Html error = $"""<p class="error">{run.Error}</p>""";
        var isErrorNews = run.Error is not null && (run.Status != RunStatus.Held || findings.Count == 0);
        return $"""
            <header class="{MonthsPage.ToneOf(run)}"><p class="eyebrow">Run {run.RunId} · {MonthsPage.StartOf(run)}</p>
            <h1>{Verdict.Title(run)}</h1>{Html.If(findings.Count > 0, list)}{Html.If(isErrorNews, error)}
            <p class="after">{Html.If(run.Entries > 0, $"{Figures.Count(run.Entries, "entry", "entries")}. ")}
            <a href="{Urls.Report(run.RunId)}">Read the report</a>{MonthsPage.Standing(run, call)}</p></header>
            """;
    }

    private static async Task<Html> ChangesAsync(Call call, RunReport run, ChangeCounts counts)
    {
        var movement = MovementOf(call.Route("kind"), counts);
        var total = movement.CountIn(counts);
        var paging = Paging.Of(call, PageSize, total);
        var release = await ReleaseCatalog.ReadAsync(call.Served.Lake, run.RunId, call.Cancel);
        var list = new ChangeList(call.Served.Shelf, call.Served.Current.Pointer, release);
        var changes = total == 0 ? [] : await list.ReadAsync(movement.Key, paging.Offset, paging.Size, call.Cancel);

        Html body = $"""
            <nav class="tabs" aria-label="Kinds of change">{Html.Each(Movement.All, Tab)}</nav>
            <ol class="hits">{Html.Each(changes, change => Item(change, movement))}</ol>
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

    private static Html Item(ListedChange change, Movement movement)
    {
        Html detail = $"{string.Join(", ", change.Columns.Select(Wording.Column))}";
        if (change.Other is { } other)
        {
            detail = $"{movement.Other} {Wording.Link(other, change.OtherName)}";
        }

        return $"""
            <li><div class="lead">{Wording.Link(change.Ubrn, Wording.Name(change.Name))}
            <span class="number">{Wording.Digits(change.Ubrn)}</span></div><small>{detail}</small></li>
            """;
    }
}
