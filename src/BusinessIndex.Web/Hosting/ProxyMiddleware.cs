using System.Text.RegularExpressions;
using BusinessIndex.Configuration;
using BusinessIndex.Web.Watching;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.HttpOverrides;

namespace BusinessIndex.Web.Hosting;

/// <summary>Gives a request that came through a proxy its client's address, its scheme and its path prefix.</summary>
internal sealed partial class ProxyMiddleware(Settings settings, ServerLog log)
{
    public const string NoKey =
        "ANYONE WHO CAN REACH THE PROXY CAN READ THE REGISTER, with its confidential VAT and PAYE references. "
        + "Set serve.api-key, unless the proxy itself makes people sign in.";

    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For", "X-Forwarded-Proto", "Via"];

    private readonly PathString _prefix = settings.Get(ServeSettings.PathPrefix);

    // With serve.hosts, the warning was given at the start.
    private bool _owesWarning = !settings.Has(ServeSettings.ApiKey) && !settings.Has(ServeSettings.Hosts);

    public void AddTo(WebApplication app)
    {
        app.UsePathBase(_prefix);
        app.Use(EnterAsync);
        if (settings.Get(ServeSettings.Proxies) is { } proxies)
        {
            var options = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor,
                ForwardLimit = null,
            };
            options.KnownProxies.Clear();
            options.KnownIPNetworks.Clear();
            proxies.ToList().ForEach(options.KnownIPNetworks.Add);
            app.UseForwardedHeaders(options);
        }
    }

    [GeneratedRegex("""(^|[;,])\s*proto="?https\b""", RegexOptions.IgnoreCase)]
    private static partial Regex HttpsInForwarded();

    private Task EnterAsync(HttpContext http, RequestDelegate next)
    {
        var request = http.Request;
        if (ProxyHeaders.Any(request.Headers.ContainsKey) && Interlocked.Exchange(ref _owesWarning, false))
        {
            log.Warn($"A request has come through a proxy, and there is no key. {NoKey}");
        }

        // Anyone is believed on this, since all that it can do is make their own cookie stricter.
        var schemes = request.Headers.GetCommaSeparatedValues("X-Forwarded-Proto");
        request.IsHttps |=
            schemes.Contains(Uri.UriSchemeHttps, StringComparer.OrdinalIgnoreCase)
            || HttpsInForwarded().IsMatch(request.Headers["Forwarded"].ToString());

        // The proxy may have taken the prefix off already.
        request.PathBase = _prefix;
        return next(http);
    }
}
