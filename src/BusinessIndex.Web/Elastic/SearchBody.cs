using System.Text.Json.Nodes;
using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Elastic;

/// <summary>The body of a request to _search.</summary>
internal static class SearchBody
{
    public const string Unfiltered = "unfiltered";
    public const string Values = "values";

    private const int MostValues = 20_000;
    private const int AsWrittenBoost = 100_000;
    private const int SameNameBoost = 10_000;
    private const int SameStyleBoost = 1000;

    private static readonly string[] Endings = ["", " LTD", " LTD.", " LIMITED"];

    public static JsonObject Of(Search search, TimeSpan timeout)
    {
        var body = new JsonObject
        {
            ["from"] = search.Offset,
            ["size"] = search.Limit,
            ["track_total_hits"] = true,
            ["timeout"] = $"{(long)timeout.TotalMilliseconds}ms",
            ["_source"] = ListOf(["id", .. Entry.Columns]),
            ["query"] = QueryOf(search),
            ["sort"] = ListOf(["_score", "id"]),
        };
        if (search.Selection is { } selection)
        {
            body["post_filter"] = FilterOf(selection, selection.Facets);
            body["aggs"] = CountsOf(selection);
        }

        return body;
    }

    private static JsonObject With(string key, JsonNode value) => new() { [key] = value };

    private static JsonArray ListOf(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonObject Bool(string occur, IEnumerable<JsonNode> clauses) =>
        With("bool", With(occur, new JsonArray([.. clauses])));

    private static JsonObject Everything() => With("match_all", new JsonObject());

    private static JsonObject QueryOf(Search search)
    {
        if (search.Query is null)
        {
            return Everything();
        }

        var words = new JsonObject
        {
            ["query"] = search.Query.Text,
            ["default_operator"] = search.Query.NeedsAll ? "AND" : "OR",
            ["fuzzy_max_expansions"] = search.NearWords,
        };
        string[] names = [.. new[] { search.Name, search.OtherName }.Where(name => name.Length > 0).Distinct()];
        var alike = names.Select(WithoutEnding).SelectMany(_ => Endings, (name, ending) => name + ending).ToList();
        var query = Bool("must", [With("query_string", words)]);
        query["bool"]!["should"] = new JsonArray(
            Exactly("BusinessName", names, AsWrittenBoost),
            Exactly("BusinessName", alike, SameNameBoost),
            Exactly("TradingStyle", alike, SameStyleBoost)
        );
        return query;
    }

    private static string WithoutEnding(string name) =>
        name[..^Endings.Last(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)).Length];

    private static JsonObject Exactly(string column, IEnumerable<string> names, int boost) =>
        With("terms", new JsonObject { [$"{column}.keyword"] = ListOf(names), ["boost"] = boost });

    private static string FieldOf(Facet facet) =>
        Mapping.Current.Fields.First(one => one.Column == facet.Column && one.Kind == FieldKind.Keyword).Name;

    private static JsonObject CountsOf(FacetSelection selection)
    {
        var counts = With(Unfiltered, With("filter", Everything()));
        foreach (var facet in selection.Facets)
        {
            var terms = new JsonObject
            {
                ["field"] = FieldOf(facet),
                ["size"] = MostValues,
                ["missing"] = "",
            };
            counts[facet.Key] = new JsonObject
            {
                ["filter"] = FilterOf(selection, selection.Facets.Except([facet])),
                ["aggs"] = With(Values, With("terms", terms)),
            };
        }

        return counts;
    }

    private static JsonObject FilterOf(FacetSelection selection, IEnumerable<Facet> facets)
    {
        var filters =
            from facet in facets
            where selection[facet].Count > 0
            select Bool("should", selection[facet].Select(key => FilterOf(facet, facet.OptionOf(key))));
        return Bool("filter", filters);
    }

    private static JsonObject FilterOf(Facet facet, FacetOption option) =>
        option.Key == Facet.Unknown ? Bool("must_not", [HavingAny(facet)]) : Having(facet, option.Codes);

    private static JsonObject HavingAny(Facet facet) =>
        facet.Options is { } options
            ? Having(facet, options.SelectMany(option => option.Codes))
            : Fitting(facet, facet.Prefix is { } prefix ? new string('.', prefix.OfLength) : ".+");

    private static JsonObject Having(Facet facet, IEnumerable<string> codes) =>
        facet.Prefix is var (length, ofLength)
            ? Fitting(facet, $"({string.Join('|', codes.Select(Literal))}){new string('.', ofLength - length)}")
            : With("terms", With(FieldOf(facet), ListOf(codes)));

    private static JsonObject Fitting(Facet facet, string pattern) => With("regexp", With(FieldOf(facet), pattern));

    private static string Literal(string code) =>
        string.Concat(code.Select(c => char.IsLetterOrDigit(c) ? $"{c}" : $"\\{c}"));
}
