using System.Security.Cryptography;
using BusinessIndex.Web.Answering;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Guarding;

/// <summary>Who has signed in. The cookie is a random number, so signing out or a restart ends a session.</summary>
internal sealed class Sessions(TimeProvider clock)
{
    private const string Cookie = "bi-session";
    private const int MostSessions = 10_000;

    private static readonly TimeSpan Length = TimeSpan.FromHours(12);

    // The oldest is first.
    private readonly OrderedDictionary<string, (Visitor Visitor, DateTimeOffset End)> _open = [];

    public void Start(HttpContext http, Visitor visitor)
    {
        var id = NewSecret();
        lock (_open)
        {
            _open.Remove(IdOf(http));
            _open.Add(id, (visitor with { FormToken = NewSecret() }, clock.GetUtcNow() + Length));
            if (_open.Count > MostSessions)
            {
                _open.RemoveAt(0);
            }
        }

        http.Response.Cookies.Append(Cookie, id, OptionsFor(http.Request));
    }

    /// <summary>Null if the request has no session, or one that has ended.</summary>
    public Visitor? VisitorOf(HttpContext http)
    {
        lock (_open)
        {
            return _open.TryGetValue(IdOf(http), out var open) && open.End > clock.GetUtcNow() ? open.Visitor : null;
        }
    }

    public void End(HttpContext http)
    {
        lock (_open)
        {
            _open.Remove(IdOf(http));
        }

        http.Response.Cookies.Delete(Cookie, OptionsFor(http.Request));
    }

    private static string NewSecret() => RandomNumberGenerator.GetHexString(stringLength: 64);

    private static string IdOf(HttpContext http) => http.Request.Cookies[Cookie] ?? "";

    private static CookieOptions OptionsFor(HttpRequest request) =>
        new()
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = request.IsHttps,
            Path = request.PathBase.HasValue ? request.PathBase : "/",
        };
}
