using BusinessIndex.Reports;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Pages;

/// <summary>A tick box with a count for each option that has hits, or is ticked.</summary>
internal static class Filters
{
    public static Html Render(SearchForm form, Hits hits)
    {
        var facets = Facets.All.Where(facet => IsOfUse(facet, form.Selection, hits)).ToList();
        if (facets.Count == 0)
        {
            return Html.None;
        }

        var ticked = Facets.All.Sum(facet => form.Selection[facet].Count);
        var cleared = form with { Selection = FacetSelection.None };
        Html clear = $"""<p class="after"><a href="{cleared.UrlOf(Urls.Home)}">Clear the filters</a></p>""";
        return $"""
            <section id="filters" aria-label="Filters"><a class="skip" href="#results">Skip to the results</a>
            <details open><summary>Filters{Html.If(ticked > 0, $" ({ticked})")}</summary>{Html.If(ticked > 0, clear)}
            {Html.Each(facets, facet => Group(facet, form.Selection[facet], CountsOf(facet, hits)))}
            <p id="apply" class="after"><button form="search">Apply the filters</button></p></details></section>
            """;
    }

    /// <summary>What is ticked, in words, since paper has no tick boxes.</summary>
    public static Html ForPrint(FacetSelection selection)
    {
        var ticked =
            from facet in selection.Facets
            where selection[facet].Count > 0
            select $"{facet.Title}: {string.Join(" or ", selection[facet].Select(key => facet.OptionOf(key).Label))}.";
        return Html.Each(ticked, words => $"""<p class="note printed">{words}</p>""");
    }

    private static Dictionary<string, long> CountsOf(Facet facet, Hits hits) =>
        hits.Counts.GetValueOrDefault(facet) ?? [];

    // A column that no hit has, such as turnover where there are only companies, is not offered.
    private static bool IsOfUse(Facet facet, FacetSelection selection, Hits hits) =>
        selection[facet].Count > 0 || CountsOf(facet, hits).Keys.Any(key => key != Facet.Unknown);

    private static Html Group(Facet facet, IReadOnlyList<string> ticked, Dictionary<string, long> counts)
    {
        var shown = Facet.InOrder(counts.Keys.Concat(ticked)).Select(facet.OptionOf);
        return $"<fieldset><legend>{facet.Title}</legend>{Html.Each(shown, TickBox)}</fieldset>";

        Html TickBox(FacetOption option)
        {
            return $"""
                <label><input type="checkbox" form="search" id="{facet.Key}-{option.Key}" name="{facet.Key}"
                value="{option.Key}"{Html.If(ticked.Contains(option.Key), $" checked")}>
                {option.Label} <span class="count">{counts.GetValueOrDefault(option.Key)}</span></label>
                """;
        }
    }
}
