using System.Text.Json.Nodes;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Elastic;

/// <summary>The body of a request to _search.</summary>
internal static class SearchBody
{
    private const int AsWrittenBoost = 100_000;
    private const int SameNameBoost = 10_000;
    private const int SameStyleBoost = 1000;

    private static readonly string[] Endings = ["", " LTD", " LTD.", " LIMITED"];

    public static JsonObject Of(Search search, TimeSpan timeout) =>
        new()
        {
            ["from"] = search.Offset,
            ["size"] = search.Limit,
            ["track_total_hits"] = true,
            ["timeout"] = $"{(long)timeout.TotalMilliseconds}ms",
            ["_source"] = ListOf(["id", .. Entry.ApiColumns]),
            ["query"] = QueryOf(search),
            ["sort"] = ListOf(["_score", "id"]),
        };

    private static JsonObject With(string key, JsonNode value) => new() { [key] = value };

    private static JsonArray ListOf(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonObject QueryOf(Search search)
    {
        if (search.Query is null)
        {
            return With("match_all", new JsonObject());
        }

        var words = new JsonObject
        {
            ["query"] = search.Query.Text,
            ["default_operator"] = search.Query.NeedsAll ? "AND" : "OR",
            ["fuzzy_max_expansions"] = Search.NearWords,
        };
        string[] names = search.Name.Length > 0 ? [search.Name] : [];
        var alike = names.Select(WithoutEnding).SelectMany(_ => Endings, (name, ending) => name + ending).ToList();
        var clauses = With("must", new JsonArray(With("query_string", words)));
        clauses["should"] = new JsonArray(
            Exactly("BusinessName", names, AsWrittenBoost),
            Exactly("BusinessName", alike, SameNameBoost),
            Exactly("TradingStyle", alike, SameStyleBoost)
        );
        return With("bool", clauses);
    }

    private static string WithoutEnding(string name) =>
        name[..^Endings.Last(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)).Length];

    private static JsonObject Exactly(string column, IEnumerable<string> names, int boost) =>
        With("terms", new JsonObject { [$"{column}.keyword"] = ListOf(names), ["boost"] = boost });
}
