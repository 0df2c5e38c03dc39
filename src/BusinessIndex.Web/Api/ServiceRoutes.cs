using System.Reflection;
using System.Text.Json.Nodes;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Api;

/// <summary>What the server says about itself.</summary>
internal static class ServiceRoutes
{
    private static readonly string Version = typeof(ServiceRoutes)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion;

    public static IEnumerable<Route> All =>
        [
            new("/health", HealthAsync) { IsOpen = true },
            new("/version", call => call.JsonAsync(new { name = "bi", version = Version })),
            new("/swagger.json", call => call.JsonAsync(OpenApi(call))),
        ];

    public static JsonNode OpenApi(Call call)
    {
        var document = JsonNode.Parse(Assets.Read("openapi.json"))!;
        document["info"]!["version"] = Version;
        document["servers"]![0]!["url"] = call.Prefix.Length > 0 ? call.Prefix : "/";
        return document;
    }

    // It asks for no key, so it names no path and no server. It waits in no queue, as its search costs nothing.
    private static async Task HealthAsync(Call call)
    {
        if (!call.IsReady || !await CanSearchAsync(call))
        {
            var status = call.IsReady ? "unavailable" : "starting";
            await call.JsonAsync(new { status, ready = false }, StatusCodes.Status503ServiceUnavailable);
            return;
        }

        var health = new
        {
            status = "ok",
            ready = true,
            call.Served.Release.RunId,
            call.Served.Release.Period,
            isCurrent = call.Lag is null,
            index = call.Served.Api.Kind,
        };
        await call.JsonAsync(health);
    }

    private static async Task<bool> CanSearchAsync(Call call)
    {
        try
        {
            await call.Served.Api.SearchAsync(new Search(QueryParser.Parse("id:0"), Offset: 0, Limit: 0), call.Cancel);
            return true;
        }
        catch (Exception error) when (error is BiException or BadQueryException)
        {
            return false;
        }
    }
}
