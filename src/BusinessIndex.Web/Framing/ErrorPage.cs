using BusinessIndex.Reports;
using BusinessIndex.Web.Answering;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Framing;

internal static class ErrorPage
{
    public static Task AnswerAsync(Call call, RefusedException refusal)
    {
        var title = refusal.Status switch
        {
            _ when refusal.Title is not null => refusal.Title,
            StatusCodes.Status404NotFound => "Not found",
            < StatusCodes.Status500InternalServerError => "That cannot be looked up",
            _ when !call.IsReady => "Nearly ready",
            _ => "The register cannot be read",
        };
        var isFault =
            call.IsReady && refusal.Title is null && refusal.Status >= StatusCodes.Status500InternalServerError;
        if (!call.IsReady)
        {
            call.Http.Response.Headers["Refresh"] = "3";
        }

        Html body = $"""
            <header class="{(isFault ? "bad" : "warn")}"><h1>{title}</h1><p>{refusal.Message}</p>
            <p class="after"><a href="{Urls.Home}">Search the register</a></p></header>
            """;
        return Frame.AnswerAsync(call, title, body, refusal.Status);
    }
}
