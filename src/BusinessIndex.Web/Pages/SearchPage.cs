using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Syntax;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Pages;

/// <summary>The box, the filters and the results.</summary>
internal static class SearchPage
{
    private const int PageSize = 20;

    public static async Task AnswerAsync(Call call)
    {
        var typed = call.Query(SearchForm.TextParameter) ?? "";
        var title = string.IsNullOrWhiteSpace(typed) ? "Search" : typed;
        try
        {
            var found = await FindAsync(call, SearchForm.By(call));
            await Frame.AnswerAsync(call, title, $"{Box(call, typed)}{found}");
        }
        catch (BadQueryException bad)
        {
            Html problem = $"""<p class="todo bad" role="alert">{bad.Message}</p>""";
            await Frame.AnswerAsync(call, "Search", $"{Box(call, typed)}{problem}", StatusCodes.Status400BadRequest);
        }
    }

    private static Html Box(Call call, string typed)
    {
        var references = call.Served.Release.HasCompaniesAlone()
            ? "a UBRN or company number"
            : "a UBRN, company number, VAT or PAYE reference";
        return $"""
            <header class="plainly"><h1>Find a business</h1>
            <form id="search" role="search" action="{Urls.Home}">
            <label for="q">A name, a postcode or both, or {references}</label>
            <div class="box"><input id="q" name="q" type="search" value="{typed}" maxlength="{SearchBox.LongestText}"
            autocomplete="off" spellcheck="false"{Html.If(!call.Http.Request.QueryString.HasValue, $" autofocus")}>
            <button>Search</button><ul id="suggestions" role="listbox" aria-label="Suggestions" hidden></ul></div>
            </form><p id="announcement" class="unseen" role="status"></p></header>
            """;
    }

    private static async Task<Html> FindAsync(Call call, SearchForm form)
    {
        var paging = Paging.Of(call, PageSize, QueryLimits.Window);
        var found = call.Find(form.Box, form.Selection, paging.Offset + paging.Size);
        paging = paging with { Number = Math.Min(paging.Number, paging.LastOf(found.Total)) };
        var options = found.Filters!.Options();
        var former = await FormerHoldersAsync(call, form.Box, found);
        var results = new ResultList(form, found, call.Served.Index).Render(paging, former, Filters.ForPrint(options));
        return $"""<div id="found">{Filters.Render(form, options)}{results}</div>""";
    }

    /// <summary>
    /// The index holds only today's entries, so a reference that it lacks may still be in the history.
    /// </summary>
    private static async Task<IReadOnlyList<Business>> FormerHoldersAsync(Call call, SearchBox box, BoxResult found)
    {
        var isPlainlyReference = box.LooksLikeReference && found.Kind != MatchKind.Reference;
        var isLastHope = box.References.Count > 0 && found.Hits.Unfiltered == 0;
        if (!isPlainlyReference && !isLastHope)
        {
            return [];
        }

        return (await call.Served.ExplainAsync(box.References, call.Cancel))?.Businesses ?? [];
    }
}
