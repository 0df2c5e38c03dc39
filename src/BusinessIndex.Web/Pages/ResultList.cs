using BusinessIndex.Lists;
using BusinessIndex.Queries;
using BusinessIndex.Reports;
using BusinessIndex.Searches;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Pages;

/// <summary>A page of hits, and how they fit what was typed.</summary>
internal sealed class ResultList(SearchForm form, BoxResult found, ReleaseIndex index)
{
    private readonly Reasons _reasons = new(form.Box, quotesOthers: true);

    /// <param name="former">What the history knows of a reference that no entry has.</param>
    /// <param name="ticked">The filters, in words.</param>
    public Html Render(Paging paging, IReadOnlyList<Business> former, Html ticked)
    {
        var listed = Math.Min(found.Total, QueryLimits.Window);
        var isOnlyHistory = found.Hits.Unfiltered == 0 && former.Count > 0;
        var title = isOnlyHistory ? "From the register's history" : Title();
        var note = isOnlyHistory || Note() is not { } words ? Html.None : Blocks.Note(words);
        Html items =
            $"{Html.Each(former, business => Former(business, former))}{Html.Each(found.Best.Skip(paging.Offset), Hit)}";
        return $"""
            <section id="results" aria-labelledby="results-title" tabindex="-1">
            <div class="lead"><h2 id="results-title">{title}</h2>{Html.If(listed > 0, Downloads())}</div>
            {note}{ticked}{paging.Extent(found.Total)}
            <ol class="hits">{items}</ol>
            {paging.Links(listed, page => form.UrlOf(Urls.Home, page))}</section>
            """;
    }

    private string Title()
    {
        var near = found.Hits.Near == found.Total ? 0 : found.Hits.Near;
        var businesses = Figures.Count(found.Total - near, "business", "businesses");
        return near == 0 ? businesses : $"{businesses}, and {Figures.Count(near)} with a near name";
    }

    private Html Downloads()
    {
        Html workbook = $"""for <a href="{form.UrlOf(Urls.Workbook)}">Excel</a> or """;
        var fitsSheet = found.Total <= ListFormat.Xlsx.MostRows;
        return $"""<span class="downloads">Download {Html.If(fitsSheet, workbook)}as <a href="{form.UrlOf(Urls.Csv)}">CSV</a></span>""";
    }

    private string? Note()
    {
        var postcode = form.Box.Readings[^1].Postcode;
        return found switch
        {
            { Hits.Unfiltered: 0 } => "Nothing fits, even allowing for a slip. Try fewer words, or a postcode alone.",
            { Total: 0 } => $"The filters leave none of the {Figures.Count(found.Hits.Unfiltered)} found.",
            { Hits.HasOverruledFilters: true } =>
                "The filters do not apply to a business that is found by its reference.",
            { Kind: MatchKind.Place } => $"These are in {postcode}. To look for it in names instead, put it in quotes.",
            { Kind: MatchKind.Elsewhere } => $"No business in {postcode} has such a name. These are elsewhere.",
            _ when found.Hits.Near == found.Total => "No name is spelt that way. These are the nearest.",
            _ => null,
        };
    }

    private Html Hit(Ranked hit)
    {
        var entry = index.EntryAt(hit.Id);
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
        var why = _reasons.Of(entry, hit.Order);
        Html reason = Html.If(why is not null, $"""<span class="why">Found: {why}</span>""");
        return Item(entry.Ubrn, entry["BusinessName"], Wording.StatusTag(entry["TradingStatus"]), $"{line}{reason}");
    }

    private static Html Former(Business business, IReadOnlyList<Business> all)
    {
        var isLive = business.Status == Business.Live;
        var tag = Html.If(!isLive, $"<span class=\"tag warn\">retired</span>");
        var why = $"Found by: {string.Join("; ", business.FoundBy)}.";
        return Item(business.Ubrn, business.Name, tag, $"{why} {Html.If(!isLive, Wording.Fate(business, all))}");
    }

    private static Html Item(long ubrn, string? name, Html tag, Html line) =>
        $"""
            <li><div class="lead"><span>{Wording.Link(ubrn, Wording.Name(name))} {tag}</span>
            <span class="number">{Wording.Digits(ubrn)}</span></div><small>{line}</small></li>
            """;
}
