using System.Text.RegularExpressions;
using BusinessIndex.Reports;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Pages;

/// <summary>
/// The options that have hits, with their counts. A few are tick boxes and many are a list to choose from. Ticking one
/// shows those that narrow it.
/// </summary>
internal static partial class Filters
{
    private const int MostTickBoxes = 10;

    public static Html Render(SearchForm form, Dictionary<Facet, List<CountedOption>> options)
    {
        // A column that no hit has, such as turnover where there are only companies, is not offered.
        var facets = Facets
            .All.Where(facet => options[facet].Exists(one => one.HasTicks || one.Key != Facet.Unknown))
            .ToList();
        if (facets.Count == 0)
        {
            return Html.None;
        }

        var ticked = form.Selection.Count;
        var cleared = form with { Selection = FacetSelection.None };
        Html clear = $"""<p class="after"><a href="{cleared.UrlOf(Urls.Home)}">Clear the filters</a></p>""";
        return $"""
            <section id="filters" aria-label="Filters"><a class="skip" href="#results">Skip to the results</a>
            <details open><summary>Filters{Html.If(ticked > 0, $" ({ticked})")}</summary>{Html.If(ticked > 0, clear)}
            {Html.Each(facets, Group)}
            <p id="apply" class="after"><button form="search">Apply the filters</button></p></details></section>
            """;

        Html Group(Facet facet) =>
            $"<fieldset><legend>{facet.Title}</legend>{Choices(facet, options[facet], above: null)}</fieldset>";
    }

    /// <summary>What is ticked, in words, since paper has no tick boxes.</summary>
    public static Html ForPrint(Dictionary<Facet, List<CountedOption>> options)
    {
        var ticked =
            from facet in Facets.All
            let labels = Narrowest(options[facet]).Select(option => option.Label).ToList()
            where labels.Count > 0
            select $"{facet.Title}: {string.Join(" or ", labels)}.";
        return Html.Each(ticked, words => $"""<p class="note printed">{words}</p>""");

        static IEnumerable<CountedOption> Narrowest(List<CountedOption> all) =>
            all.Where(option => option.HasTicks)
                .SelectMany(option => Narrowest(option.Narrower).DefaultIfEmpty(option));
    }

    private static Html Choices(Facet facet, List<CountedOption> options, CountedOption? above)
    {
        var inOrder = options
            .OrderBy(option => option.Key == Facet.Unknown)
            .ThenBy(
                option => facet.Keys is null ? WithEvenNumbers(option.Label) : option.Key,
                StringComparer.OrdinalIgnoreCase
            );
        var isBox = inOrder.ToLookup(option => option.HasTicks || options.Count <= MostTickBoxes);
        Html list = $"""
            <select form="search" id="{IdOf(facet, $"within {above?.Key}")}" name="{facet.Key}"
            aria-label="{(above is null ? facet.Title : $"Within {above.Label}")}"><option value="">Choose…</option>
            {Html.Each(isBox[false], option =>
                $"""<option value="{option.Key}">{option.Label} ({option.Hits})</option>"""
            )}</select>
            """;
        return $"{Html.Each(isBox[true], option => TickBox(facet, option))}{Html.If(isBox.Contains(false), list)}";
    }

    private static Html TickBox(Facet facet, CountedOption option)
    {
        Html narrower =
            option.HasTicks && option.Narrower.Count > 0
                ? (Html)$"""<div class="narrower">{Choices(facet, option.Narrower, option)}</div>"""
                : Html.None;
        return $"""
            <label><input type="checkbox" form="search" id="{IdOf(facet, option.Key)}" name="{facet.Key}"
            value="{option.Key}"{Html.If(option.IsTicked, $" checked")}>
            {option.Label} <span class="count">{option.Hits}</span></label>{narrower}
            """;
    }

    private static string IdOf(Facet facet, string key) => $"{facet.Key}-{key.Replace(' ', '-')}";

    /// <summary>So that N2 sorts before N10.</summary>
    private static string WithEvenNumbers(string label) =>
        Number().Replace(label, number => number.Value.PadLeft(5, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
