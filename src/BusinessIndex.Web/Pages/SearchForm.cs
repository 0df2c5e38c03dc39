using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Searching;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Pages;

/// <summary>What a person has typed and ticked, which a URL holds whole.</summary>
internal sealed record SearchForm(SearchBox Box, FacetSelection Selection)
{
    public const string TextParameter = "q";

    public static SearchForm By(Call call) =>
        new(
            new SearchBox(call.Query(TextParameter) ?? ""),
            new FacetSelection(facet => call.Http.Request.Query[facet.Key])
        );

    public string UrlOf(string path, int page = 1)
    {
        var query = QueryString.Create(TextParameter, Box.Text);
        foreach (var facet in Facets.All)
        {
            foreach (var key in Selection[facet])
            {
                query = query.Add(facet.Key, key);
            }
        }

        return path + (page > 1 ? query.Add(Paging.Parameter, $"{page}") : query);
    }
}
