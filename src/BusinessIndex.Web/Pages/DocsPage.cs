using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using BusinessIndex.Entries;
using BusinessIndex.Reports;
using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Api;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Guarding;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Pages;

/// <summary>The OpenAPI document for people, with queries to try and a key to the codes.</summary>
internal static class DocsPage
{
    // The page escapes what it shows.
    private static readonly JsonSerializerOptions Readable = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static async Task AnswerAsync(Call call)
    {
        var document = ServiceRoutes.OpenApi(call);
        var routes = Html.Each(document["paths"]!.AsObject(), path => Route(path.Key, path.Value!["get"]!, document));
        Html body = $"""
            <header class="plainly"><h1>The API</h1>
            <p>Every answer is JSON. If the server has a key, send it in the <code>{KeyGuard.Header}</code> header.
            A 503 with <code>Retry-After</code> means that it is busy or starting.
            Programs can read all this in <a href="/swagger.json">the OpenAPI document</a>.</p></header>
            {await ExamplesAsync(call)}{Fields(document)}{KeyToCodes()}{Blocks.Section("routes", "Routes", routes)}
            """;
        await Frame.AnswerAsync(call, "The API", body);
    }

    private static async Task<Html> ExamplesAsync(Call call)
    {
        try
        {
            var examples = await QueryExamples.FindAsync(call);
            return examples.Count == 0 ? Html.None : Html.Join(Exchange(call, examples[0]), Queries(examples));
        }
        catch (Exception error) when (error is RefusedException or BadQueryException or BiException)
        {
            return $"""<p class="todo warn notice">The examples need the search index, which is not ready.</p>""";
        }
    }

    private static string UrlOf(QueryExample example, int limit) =>
        $"/v1/search?q={Uri.EscapeDataString(example.Query)}&limit={limit}";

    private static Html Exchange(Call call, QueryExample example)
    {
        var url = call.Site + UrlOf(example, limit: 1);
        var hits = example.Hits.Entries.Select(entry => new OnsBusiness(entry, isWhole: false));
        string[] answer =
        [
            "HTTP/1.1 200 OK",
            "Content-Type: application/json; charset=utf-8",
            $"{Call.ReleaseHeader}: {example.Hits.RunId}",
            $"{OnsRoutes.TotalHeader}: {example.Hits.Total}",
            "",
            JsonSerializer.Serialize(hits, Readable),
        ];
        Html body = $"""
            <p>This asks for the best match of <code>{example.Query}</code>:</p>
            <samp id="request">curl -i -H "{KeyGuard.Header}: $KEY" '{url}'</samp>
            <p class="after">The server answers:</p><samp id="answer">{string.Join('\n', answer)}</samp>
            """;
        return Blocks.Section("exchange", "A request and its answer", body);
    }

    private static Html Queries(List<QueryExample> examples)
    {
        var rows = examples.Select(example =>
            (Html[])[$"""<a href="{UrlOf(example, limit: 10)}"><code>{example.Query}</code></a>""", $"{example.Finds}"]
        );
        var table = Blocks.Table("words stack", "A query is Elasticsearch's query string", ["Query", "Finds"], rows);
        return Blocks.Section("queries", "Queries to try", table);
    }

    private static Html Fields(JsonNode document)
    {
        var fields = document["components"]!["schemas"]!["Business"]!["properties"]!.AsObject();
        var rows = fields.Select(field => (Html[])[Code(field.Key), $"{(string?)field.Value!["description"]}"]);
        var others = Mapping.Current.Fields.Select(field => field.Name).Where(name => !fields.ContainsKey(name));
        Html body = $"""
            {Blocks.Table(
                "words stack",
                "A missing text is empty. Capitals matter in a field's name",
                ["Field", "Holds"],
                rows
            )}
            <p class="after">A query may also name these fields, which no answer has:
            <code>{string.Join(", ", others)}</code>. One that ends in <code>.keyword</code> matches a whole value.</p>
            """;
        return Blocks.Section("fields", "Fields", body);

        static Html Code(string name) => $"<code>{name}</code>";
    }

    private static Html KeyToCodes()
    {
        var sections = Industries.Sections.Select(one =>
            (one.First == one.Last ? $"{one.First:00}" : $"{one.First:00} to {one.Last:00}", one.Name)
        );
        var tables = Facets
            .All.Where(facet => facet.Keys is not null)
            .Select(facet =>
                TableOf(
                    facet.Levels[0].Column,
                    "Code",
                    facet.Keys!.Select(code => (code, facet.Levels[0].LabelOf(code)))
                )
            );
        return Blocks.Section(
            "codes",
            "Codes",
            $"""<div class="columns">{Html.Join([.. tables, TableOf("IndustryCode", "Starts with", sections)])}</div>"""
        );

        static Html TableOf(string column, string heading, IEnumerable<(string Code, string Meaning)> codes) =>
            Blocks.Table(
                "words codes",
                column,
                [heading, "Means"],
                codes.Select(one => (Html[])[$"{one.Code}", $"{one.Meaning}"])
            );
    }

    private static Html Route(string path, JsonNode operation, JsonNode document)
    {
        var parameters = (operation["parameters"]?.AsArray() ?? []).Select(one => Resolved(one!, document));
        return $"""
            <div class="route"><h3><code>GET {path}</code></h3><p>{(string?)operation["summary"]}</p><ul>
            {Html.Each(parameters, one => Item((string)one["name"]!, one))}
            {Html.Each(operation["responses"]!.AsObject(), one => Item(one.Key, Resolved(one.Value!, document)))}
            </ul></div>
            """;
    }

    private static Html Item(string name, JsonNode part) =>
        $"<li><code>{name}</code> {(string?)part["description"]}</li>";

    private static JsonNode Resolved(JsonNode part, JsonNode document) =>
        (string?)part["$ref"] is { } path
            ? path.Split('/').Skip(1).Aggregate(document, (node, name) => node[name]!)
            : part;
}
