using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Threading.RateLimiting;
using BusinessIndex.Configuration;
using BusinessIndex.Web.Answering;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Guarding;

/// <summary>Admits a program that sends a key in a header, and a browser that has signed in with one.</summary>
/// <param name="key">The readers'. Null admits everyone as a reader.</param>
internal sealed class KeyGuard(string? key, TimeProvider clock) : IDisposable
{
    public const string Header = "X-API-Key";
    public const string Parameter = "key";
    public const int MostWrongKeys = 30;

    private const string Bearer = "Bearer ";

    private static readonly FixedWindowRateLimiterOptions WrongKeysAllowed = new()
    {
        PermitLimit = MostWrongKeys,
        Window = TimeSpan.FromMinutes(1),
    };

    private readonly Sessions _sessions = new(clock);
    private readonly PartitionedRateLimiter<HttpContext> _wrongKeys = PartitionedRateLimiter.Create(
        (HttpContext http) => RateLimitPartition.GetFixedWindowLimiter(ClientOf(http), _ => WrongKeysAllowed)
    );

    public IReadOnlyList<Editor> Editors { get; init; } = [];

    /// <summary>Null if the request is not admitted.</summary>
    public Visitor? Admit(HttpContext http, bool wantsEditor = false, bool mayBeInAddress = false) =>
        _sessions.VisitorOf(http)
        ?? (AsksForKey(wantsEditor) ? TryKeys(http, KeysIn(http.Request, mayBeInAddress)) : Visitor.Reader);

    /// <summary>False if the key is wrong.</summary>
    public bool SignIn(HttpContext http, string typed)
    {
        if (!AsksForKey(wantsEditor: true) || TryKeys(http, [typed]) is not { } visitor)
        {
            return !AsksForKey(wantsEditor: true);
        }

        _sessions.Start(http, visitor);
        return true;
    }

    public void SignOut(HttpContext http) => _sessions.End(http);

    public void Dispose() => _wrongKeys.Dispose();

    private static string[] KeysIn(HttpRequest request, bool mayBeInAddress)
    {
        // ONS's page sends the key with no scheme. A key has no spaces, so another scheme's value is not one.
        var authorization = request.Headers.Authorization.ToString();
        var isBearer = authorization.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase);
        var bare = authorization.Contains(' ') ? "" : authorization;
        var inAddress = mayBeInAddress ? request.Query[Parameter].ToString() : "";
        string[] given =
        [
            request.Headers[Header].ToString(),
            isBearer ? authorization[Bearer.Length..] : bare,
            inAddress,
        ];
        return Array.FindAll(given, one => one.Length > 0);
    }

    // One machine may have all the IPv6 addresses that share their first half.
    private static string ClientOf(HttpContext http) =>
        http.Connection.RemoteIpAddress switch
        {
            { AddressFamily: AddressFamily.InterNetworkV6, IsIPv4MappedToIPv6: false } ip => Convert.ToHexString(
                ip.GetAddressBytes()[..8]
            ),
            var ip => $"{ip}",
        };

    // Hashed first, so that the time taken does not even tell the length.
    public static bool AreEqual(string one, string other) =>
        CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(one)),
            SHA256.HashData(Encoding.UTF8.GetBytes(other))
        );

    private Visitor? TryKeys(HttpContext http, string[] given)
    {
        if (given.Length == 0)
        {
            return null;
        }

        // The right key is refused too, or the refusal would tell a wrong guess from a right one.
        if (!_wrongKeys.AttemptAcquire(http, permitCount: 0).IsAcquired)
        {
            const string Refusal = "Too many wrong keys have come from this address. Try again in a minute.";
            throw new RefusedException(StatusCodes.Status429TooManyRequests, Refusal)
            {
                RetryAfter = WrongKeysAllowed.Window,
            };
        }

        var visitor = given.Select(OwnerOf).FirstOrDefault(owner => owner is not null);
        if (visitor is null)
        {
            _wrongKeys.AttemptAcquire(http);
        }

        return visitor;
    }

    private bool AsksForKey(bool wantsEditor) => key is not null || (wantsEditor && Editors.Count > 0);

    private Visitor? OwnerOf(string given)
    {
        if (key is not null && AreEqual(given.Trim(), key))
        {
            return Visitor.Reader;
        }

        return Editors.FirstOrDefault(editor => AreEqual(given.Trim(), editor.Key)) is { } owner
            ? new Visitor(owner.Name)
            : null;
    }
}
