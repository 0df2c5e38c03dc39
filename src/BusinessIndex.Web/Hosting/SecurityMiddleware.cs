using System.Diagnostics;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Guarding;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Hosting;

/// <summary>Before any route: checks the Host header, and sets the headers of every answer.</summary>
internal sealed class SecurityMiddleware(Addresses addresses)
{
    public const string TimeHeader = "X-Response-Time";

    public Task EnterAsync(HttpContext http, RequestDelegate next)
    {
        var started = Stopwatch.GetTimestamp();
        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy = Frame.Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";

        // Another site could otherwise learn whether a search has hits, by loading it as a script.
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        http.Response.OnStarting(() =>
        {
            headers[TimeHeader] = $"{Stopwatch.GetElapsedTime(started).TotalMilliseconds:0}";
            return Task.CompletedTask;
        });
        if (addresses.IsOurs(http.Request.Headers.Host is [{ } host] ? new HostString(host).Host : ""))
        {
            return next(http);
        }

        http.Response.StatusCode = StatusCodes.Status400BadRequest;
        var error = "This server does not answer to that host name. If it should, add the name to serve.hosts.";
        return http.Response.WriteAsJsonAsync(new { error });
    }
}
