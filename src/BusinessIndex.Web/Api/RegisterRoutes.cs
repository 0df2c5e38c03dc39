using System.Text.Json.Nodes;
using BusinessIndex.Comparing;
using BusinessIndex.Lakes;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Views;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Api;

/// <summary>What bi show, bi changes and bi runs print with --json, and suggestions while typing.</summary>
internal static class RegisterRoutes
{
    private const int Suggestions = 8;

    public static IEnumerable<Route> All =>
        [
            new("/v1/show/{**reference}", ShowAsync) { Queue = WorkQueue.LakeReads },
            new("/v1/changes/{run?}", call => call.QueryAsync(database => ChangesAsync(call, database)))
            {
                Queue = WorkQueue.LakeReads,
            },
            new("/v1/runs", RunsAsync) { Queue = WorkQueue.LakeReads },
            new("/v1/suggest", SuggestAsync) { Queue = WorkQueue.Searches },
        ];

    private static async Task ShowAsync(Call call)
    {
        var typed = call.PathAfter(segments: 2);
        var readings = typed.Length > SearchBox.LongestText ? [] : Reading.Of(typed);
        if (readings.Count == 0)
        {
            throw new BadQueryException("Give a UBRN, a company number, or a VAT or PAYE reference.");
        }

        var served = call.Served;
        var explanation = await served.ExplainAsync(readings, call.Cancel)
            ?? throw RefusedException.NotFound("No business, live or retired, has that reference.");
        call.SayRelease(explanation.RunId);
        await call.JsonAsync(explanation);
    }

    private static async Task ChangesAsync(Call call, LakeDatabase database)
    {
        var lake = call.Served.Lake;
        var run = call.Route("run");
        var release = run is null ? call.Served.Release : await ReleaseCatalog.FindAsync(lake, run, call.Cancel);
        if (release.Period is null)
        {
            throw RefusedException.NotFound(
                "That release holds only imported links. Changes start with the first month."
            );
        }

        using var changes = await ChangesBetween.OfNamedAsync(database, run, release);
        await call.JsonAsync(await changes.SummariseAsync(call.Cancel));
    }

    private static async Task RunsAsync(Call call)
    {
        var runs = await RunCatalog.ListAsync(call.Served.Lake, call.Cancel);
        var current = await ReleaseCatalog.CurrentAsync(call.Served.Lake, call.Cancel);
        await call.JsonAsync((await OldRuns.MendAsync(call.Workspace, runs, call.Cancel)).Select(RecordOf));

        JsonNode RecordOf(RunReport run)
        {
            var record = JsonNode.Parse(LakeJson.Serialize(run))!;
            record["current"] = run.RunId == current.Release.RunId;
            return record;
        }
    }

    private static async Task SuggestAsync(Call call)
    {
        var box = new SearchBox(call.Query("q") ?? "");
        var best = box.Text.Length == 0 ? [] : call.Find(box, selection: null, Suggestions).Best;
        var reasons = new Reasons(box, quotesOthers: false);
        var suggestions =
            from hit in best
            let entry = call.Served.Index.EntryAt(hit.Id)
            select new
            {
                entry.Ubrn,
                BusinessName = entry["BusinessName"],
                TradingStyle = entry["TradingStyle"],
                PostCode = entry["PostCode"],
                Why = reasons.Of(entry, hit.Order),
                Page = call.Prefix + Framing.Urls.Business(entry.Ubrn),
            };
        await call.JsonAsync(suggestions);
    }
}
