using System.Text.Json;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Reconciling;

/// <summary>The Reconciliation Service API 0.2 of the W3C community group, which OpenRefine speaks.</summary>
internal static class ReconcileRoutes
{
    private const string Queries = "queries";
    private const string Extend = "extend";
    private const int MostBytes = 256 << 10;

    private static readonly WorkQueue Batches = new(
        "batches",
        Math.Max(1, Environment.ProcessorCount / 2),
        MostWaiting: 64,
        TimeSpan.FromSeconds(30)
    );

    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static IEnumerable<Route> All
    {
        get
        {
            var manifest = new Route(Urls.Reconcile, Manifest.AnswerAsync) { IsOpen = true };
            Route[] routes =
            [
                new(Urls.Reconcile, call => AnswerAsync(call, call.Query))
                {
                    Queue = Batches,
                    Instead = request =>
                        request.Query.ContainsKey(Queries) || request.Query.ContainsKey(Extend) ? null : manifest,
                },
                new(Urls.Reconcile, AnswerPostAsync)
                {
                    Method = "POST",
                    Queue = Batches,
                    MostBytes = MostBytes,
                },
                new(Urls.Reconcile + Manifest.Entities, Entities.SuggestAsync) { Queue = WorkQueue.Searches },
                new(Urls.Reconcile + Manifest.Preview + "/{id}", Entities.PreviewAsync) { Queue = WorkQueue.Searches },
                new(Urls.Reconcile + Manifest.Properties, Properties.SuggestAsync),
                new(Urls.Reconcile + Manifest.Proposals, Properties.ProposeAsync),
            ];
            return routes.Select(route => route with { TakesKeyInAddress = true });
        }
    }

    private static async Task AnswerPostAsync(Call call)
    {
        var form = await call.FormAsync(call.Cancel);
        await AnswerAsync(call, name => form[name].FirstOrDefault() ?? call.Query(name));
    }

    private static Task AnswerAsync(Call call, Func<string, string?> field) =>
        (field(Queries), field(Extend)) switch
        {
            ({ } queries, _) => QueryBatch.AnswerAsync(
                call,
                Parse<OrderedDictionary<string, Query?>>(Queries, queries)
            ),
            (_, { } extend) => Properties.ExtendAsync(call, Parse<Extension>(Extend, extend)),
            _ => throw RefusedException.BadRequest($"Post a form with the field '{Queries}' or '{Extend}'."),
        };

    private static T Parse<T>(string field, string json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, Strict) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw RefusedException.BadRequest(
                $"'{field}' is not JSON in the form that version 0.2 of the API gives it. The fault is at {error.Path ?? "$"}."
            );
        }
    }
}
