using BusinessIndex.Queries;
using BusinessIndex.Reports;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Pages;

/// <summary>A page of hits, and how they fit what was typed.</summary>
internal static class ResultList
{
    /// <param name="former">What the history knows of a reference that no entry has.</param>
    public static Html Render(SearchForm form, BoxResult found, Paging paging, IReadOnlyList<Business> former)
    {
        var hits = found.Hits;
        var listed = Math.Min(hits.Total, QueryLimits.Window);
        var isOnlyHistory = hits.Unfiltered == 0 && former.Count > 0;
        var title = isOnlyHistory ? "From the register's history" : Figures.Count(hits.Total, "business", "businesses");
        var download = listed < hits.Total ? $"The first {Figures.Count(listed)} as CSV" : "Download as CSV";
        Html csv = $"""<a href="{form.UrlOf(Urls.Csv)}">{download}</a>""";
        var note = isOnlyHistory ? null : NoteOn(found);
        Html items = $"{Html.Each(former, business => Former(business, former))}{Html.Each(hits.Entries, Hit)}";
        return $"""
            <section id="results" aria-labelledby="results-title" tabindex="-1">
            <div class="lead"><h2 id="results-title">{title}</h2>{Html.If(listed > 0, csv)}</div>
            {(note is null ? Html.None : Blocks.Note(note))}{Filters.ForPrint(form.Selection)}{paging.Extent(
                hits.Total
            )}
            <ol class="hits">{items}</ol>
            {paging.Links(listed, page => form.UrlOf(Urls.Home, page))}</section>
            """;
    }

    private static string? NoteOn(BoxResult found) =>
        found switch
        {
            { Hits.Unfiltered: 0 } => "Nothing fits, even allowing for a slip. Try fewer words, or a postcode alone.",
            { Hits.Total: 0 } => $"The filters leave none of the {Figures.Count(found.Hits.Unfiltered)} found.",
            { Kind: MatchKind.Starts } => "No name has just those words. These have words that start with them.",
            { Kind: MatchKind.Address } => "No name has all those words. These have some in their address.",
            { Kind: MatchKind.Typo } => "No name is spelt that way. These are the nearest.",
            _ => null,
        };

    private static Html Hit(Entry entry)
    {
        string? Meaning(string column) => Codes.Meaning(column, entry[column]);
        string? Labelled(string label, string? value) => string.IsNullOrEmpty(value) ? null : $"{label} {value}";

        string?[] facts =
        [
            Labelled("Trading as", entry["TradingStyle"]),
            entry["PostCode"],
            Labelled("Company", entry["CompanyNo"]) ?? Meaning("LegalStatus"),
            Meaning("IndustryCode"),
            Labelled("Turnover", Meaning("Turnover")),
            Meaning("EmploymentBands"),
        ];
        var line = string.Join(" · ", facts.Where(fact => !string.IsNullOrEmpty(fact)).Select(Blocks.Capital!));
        return Item(entry.Ubrn, entry["BusinessName"], Wording.StatusTag(entry["TradingStatus"]), $"{line}");
    }

    private static Html Former(Business business, IReadOnlyList<Business> all)
    {
        var isLive = business.Status == Business.Live;
        var tag = Html.If(!isLive, $"<span class=\"tag warn\">retired</span>");
        var why = $"BoxResult by: {string.Join("; ", business.FoundBy)}.";
        return Item(business.Ubrn, business.Name, tag, $"{why} {Html.If(!isLive, Wording.Fate(business, all))}");
    }

    private static Html Item(long ubrn, string? name, Html tag, Html line) =>
        $"""
            <li><div class="lead"><span>{Wording.Link(ubrn, Wording.Name(name))} {tag}</span>
            <span class="number">{Wording.Digits(ubrn)}</span></div><small>{line}</small></li>
            """;
}
