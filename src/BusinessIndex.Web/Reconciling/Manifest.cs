using System.Text.Json.Nodes;
using BusinessIndex.Configuration;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Guarding;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Reconciling;

/// <summary>What the service offers, and where. It tells nothing of the register, so any site may read it without the key.</summary>
internal static class Manifest
{
    public const string Entities = "/suggest/entity";
    public const string Properties = "/suggest/property";
    public const string Proposals = "/properties";
    public const string Preview = "/preview";
    public const string TypeId = "Business";

    public static object[] Types { get; } = [new { id = TypeId, name = TypeId }];

    public static Task AnswerAsync(Call call)
    {
        // OpenRefine can send a key only in an address, so the one that it came with goes into each of the others.
        // It may add "?type=" to one without looking, which the last & keeps out of the key.
        var given = call.Query(KeyGuard.Parameter);
        var key = given is null ? "" : $"{QueryString.Create(KeyGuard.Parameter, given)}&";
        var service = call.Site + Urls.Reconcile;
        var manifest = new Dictionary<string, object>
        {
            ["versions"] = new JsonArray("0.2"),
            ["name"] = "Business Index",
            ["identifierSpace"] = $"{call.Site}/business/",
            ["schemaSpace"] = service + Proposals,
            ["documentation"] = call.Site + Urls.Docs,
            ["defaultTypes"] = Types,
            ["batchSize"] = QueryBatch.MostQueries,
            ["view"] = new { url = $"{call.Site}/business/{{{{id}}}}" },
            ["preview"] = new
            {
                url = $"{service}{Preview}/{{{{id}}}}{key}",
                width = 420,
                height = 190,
            },
            ["suggest"] = new { entity = At(Entities), property = At(Properties) },
            ["extend"] = new { propose_properties = At(Proposals) },
        };
        if (call.Workspace.Settings.Has(ServeSettings.ApiKey))
        {
            manifest["authentication"] = new
            {
                type = "apiKey",
                name = KeyGuard.Parameter,
                @in = "query",
            };
        }

        call.Http.Response.Headers.AccessControlAllowOrigin = "*";
        return call.JsonAsync(manifest);

        object At(string path) => new { service_url = service, service_path = path + key };
    }
}
