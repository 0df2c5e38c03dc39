using System.Text.Json;
using System.Text.Json.Serialization;
using BusinessIndex.Matching;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Candidates;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Reconciling;

/// <param name="V">A text, a number, an entity, or a list of them.</param>
internal sealed record Hint(string Pid, JsonElement V);

internal sealed record Query(
    [property: JsonPropertyName("query")] string? Text = null,
    double? Limit = null,
    Hint?[]? Properties = null
);

/// <summary>Answers each query as bi match does a row. Every business is of one type, so a query's type is passed over.</summary>
internal static class QueryBatch
{
    public const int MostQueries = 100;

    /// <summary>Each is the column that a hint may name, and the label of its references.</summary>
    public static IReadOnlyList<(string Id, string Label)> References { get; } =
    [("CompanyNo", "crn"), ("UBRN", "ubrn"), ("VatRefs", "vat"), ("PayeRefs", "paye")];

    private const int MostValues = 10;

    public static Task AnswerAsync(Call call, OrderedDictionary<string, Query?> queries)
    {
        if (queries.Count > MostQueries)
        {
            throw new RefusedException(
                StatusCodes.Status413PayloadTooLarge,
                $"A batch may have at most {MostQueries} queries."
            );
        }

        var matcher = new Matcher(new IndexedCandidates(call.Served.Index));
        return call.JsonAsync(
            queries.ToDictionary(one => one.Key, one => new { result = Answer(matcher, one.Value ?? new Query()) })
        );
    }

    private static List<object> Answer(Matcher matcher, Query query)
    {
        var match = matcher.Match(SoughtBy(query));
        var results = match.Chances.Select(
            object (chance) =>
                new
                {
                    id = $"{chance.Business.Ubrn}",
                    name = chance.Business.Name,
                    description = $"{chance.Business.Description} · {chance.Why}",
                    score = 100 * chance.Rounded,
                    match = chance.Business == match.Business,
                    type = Manifest.Types,
                }
        );
        return [.. results.Take((int)(query.Limit ?? Match.CandidatesListed))];
    }

    private static Sought SoughtBy(Query query)
    {
        var references = References.SelectMany(kind =>
            ValuesOf(pid => Is(pid, kind.Id)).Select(value => Sought.Labelled(value, kind.Label))
        );
        var postcode = ValuesOf(pid => Is(pid, "PostCode") || Is(pid, "TradingPostCode")).FirstOrDefault();
        var address = ValuesOf(pid => pid.StartsWith("Address", StringComparison.OrdinalIgnoreCase));
        return new Sought(query.Text, postcode, address, references);

        IEnumerable<string> ValuesOf(Func<string, bool> isWanted) =>
            (query.Properties ?? [])
                .OfType<Hint>()
                .Where(hint => isWanted(hint.Pid))
                .SelectMany(hint => TextsOf(hint.V))
                .Take(MostValues);

        static bool Is(string pid, string id) => pid.Equals(id, StringComparison.OrdinalIgnoreCase);
    }

    private static IEnumerable<string> TextsOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String or JsonValueKind.Number => [$"{value}"],
            JsonValueKind.Array => value.EnumerateArray().SelectMany(TextsOf),
            JsonValueKind.Object when value.TryGetProperty("id", out var id) => TextsOf(id),
            _ => [],
        };
}
