using BusinessIndex.Configuration;
using BusinessIndex.Matching;
using BusinessIndex.Reports;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Candidates;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Pages;
using BusinessIndex.Web.Searching;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Reconciling;

/// <summary>Helps somebody who is choosing a row's business by hand: suggestions from the box, and a card for each.</summary>
internal static class Entities
{
    private const int Suggestions = 10;
    private const int LastCursor = 1000;

    /// <summary>How many suggestions the client has already.</summary>
    public static int CursorOf(Call call) =>
        int.TryParse(call.Query("cursor"), out var cursor) ? Math.Max(0, cursor) : 0;

    public static Task SuggestAsync(Call call)
    {
        var box = new SearchBox(call.Query("prefix") ?? "");
        var cursor = CursorOf(call);
        var best =
            box.Text == "" || cursor > LastCursor ? [] : call.Find(box, selection: null, cursor + Suggestions).Best;
        var result =
            from hit in best.Skip(cursor)
            let business = new IndexedCandidates(call.Served.Index).CandidateAt(hit.Id)
            select new
            {
                id = $"{business.Ubrn}",
                name = business.Name,
                description = business.Description,
                notable = Manifest.Types,
            };
        return call.JsonAsync(new { result });
    }

    public static Task PreviewAsync(Call call)
    {
        var index = call.Served.Index;
        var row = long.TryParse(call.Route("id"), out var ubrn) ? Array.BinarySearch(index.Ubrns, ubrn) : -1;
        var entry = row >= 0 ? index.EntryAt(row) : throw RefusedException.NotFound("No live business has that UBRN.");
        var business = new Candidate(entry.Ubrn, entry.Items);
        var address = Entry.AddressLines.Append("PostCode").SelectMany(entry.Items);
        Html card = $"""
            <h1 class="card">{Wording.Name(business.Name)}</h1>{Line("", address)}
            {Line("Company ", entry.Items("CompanyNo"))}{Line("", [business.Status])}{Line(
                "Trading as ",
                entry.Items("TradingStyle")
            )}
            {Line("Formerly ", entry.Items("FormerNames"))}
            """;
        var origins = call.Workspace.Settings.Get(ServeSettings.Origins) ?? [];
        call.Http.Response.Headers.ContentSecurityPolicy = Frame.PolicyWithin(["'self'", .. origins]);
        return Frame.AnswerStrangerAsync(call, Wording.Name(business.Name), card, StatusCodes.Status200OK);

        static Html Line(string label, IEnumerable<string> items) =>
            string.Join(", ", items) is not "" and var text ? $"<p>{label}{text}</p>" : Html.None;
    }
}
