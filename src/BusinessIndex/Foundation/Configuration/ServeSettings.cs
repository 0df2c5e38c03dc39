using System.Net;

namespace BusinessIndex.Configuration;

/// <summary>Somebody who may add to the journal through the page. It is no record, so that printing it shows no key.</summary>
internal sealed class Editor(string name, string key)
{
    public string Name => name;

    public string Key => key;
}

/// <summary>The settings of the search API and its page.</summary>
public static class ServeSettings
{
    public static readonly Setting<string?> ApiKey = Setting.Secret(
        "serve.api-key",
        "The key that every route of 'bi serve' but /health asks for. Any address but loopback needs one."
    ) with
    {
        Parse = ParseKey,
    };

    public static readonly Setting<IReadOnlyList<string>?> Hosts = new(
        "serve.hosts",
        Default: null,
        "Other host names by which 'bi serve' is reached, such as a proxy's, comma-separated.",
        text => Array.ConvertAll(Items(text), ParseHost)
    );

    public static readonly Setting<IReadOnlyList<string>?> Origins = new(
        "serve.origins",
        Default: null,
        "The sites whose pages may call the API (CORS), comma-separated. Unset: none.",
        text => Array.ConvertAll(Items(text), ParseOrigin)
    );

    public static readonly Setting<string?> Certificate = Setting.Text(
        "serve.certificate",
        fallback: null,
        "A PKCS #12 (.pfx) file with the certificate and private key for an https address."
    );

    public static readonly Setting<string?> CertificatePassword = Setting.Secret(
        "serve.certificate-password",
        "The password of serve.certificate."
    );

    public static readonly Setting<string?> Cache = Setting.Text(
        "serve.cache",
        fallback: null,
        "The folder that keeps the embedded index. Unset: business-index in the user's cache folder."
    );

    public static readonly Setting<TimeSpan> Timeout = Setting.Duration(
        "serve.timeout",
        "3s",
        "How long one search may run before it is refused, and how long it may wait for its turn."
    );

    public static readonly Setting<TimeSpan> Poll = Setting.Duration(
        "serve.poll",
        "1s",
        "How often 'bi serve' looks for a new release or a rollback."
    );

    public static readonly Setting<bool> LogRequests = Setting.Flag(
        "serve.log-requests",
        fallback: false,
        "Write each request's route, status and time to standard error. Never its query."
    );

    internal static readonly Setting<string?> PathPrefix = new(
        "serve.path-prefix",
        Default: null,
        "The path under which a proxy offers 'bi serve', such as /register.",
        ParsePrefix
    );

    internal static readonly Setting<IReadOnlyList<IPNetwork>?> Proxies = new(
        "serve.proxies",
        Default: null,
        "The addresses or networks of proxies whose X-Forwarded-For is believed, comma-separated.",
        text => Array.ConvertAll(Items(text), ParseNetwork)
    );

    internal static readonly Setting<IReadOnlyList<Editor>?> Editors = new(
        "serve.editors",
        Default: null,
        "Who may correct and rule in 'bi serve', each with a key of their own: name=key, comma-separated. Unset: it only reads.",
        ParseEditors
    )
    {
        IsSecret = true,
    };

    internal static IReadOnlyList<Setting> All { get; } =
    [
        ApiKey,
        Editors,
        Hosts,
        PathPrefix,
        Proxies,
        Origins,
        Certificate,
        CertificatePassword,
        Cache,
        Timeout,
        Poll,
        LogRequests,
    ];

    /// <summary>Refuses a key that is the readers' too, since anybody could then write as its owner.</summary>
    internal static IReadOnlyList<Editor> EditorsIn(Settings settings)
    {
        var editors = settings.Get(Editors) ?? [];
        return editors.Any(editor => editor.Key == settings.Get(ApiKey))
            ? throw BiException.Usage(
                "A key in serve.editors is also serve.api-key. Give each editor a key of their own."
            )
            : editors;
    }

    private static string[] Items(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    // It must survive a trip in a header.
    private static string ParseKey(string text)
    {
        var key = text.Trim();
        var isPlain = key.Length > 0 && key.All(c => c is > ' ' and <= '~');
        return isPlain ? key : throw new FormatException("a key without spaces or accents");
    }

    private static List<Editor> ParseEditors(string text)
    {
        const string Expected = "pairs of name=key, parted by commas, each with a key of its own";
        var editors = Items(text)
            .Select(item => item.Split(['=', ':'], 2, StringSplitOptions.TrimEntries))
            .Select(pair =>
                pair is [not "", not ""] ? new Editor(pair[0], ParseKey(pair[1])) : throw new FormatException(Expected)
            )
            .ToList();
        return editors.Count > 0 && editors.DistinctBy(editor => editor.Key).Count() == editors.Count
            ? editors
            : throw new FormatException(Expected);
    }

    private static string ParseHost(string text) =>
        Uri.CheckHostName(text) != UriHostNameType.Unknown
            ? text
            : throw new FormatException("host names without a scheme or a port, such as register.example.org");

    private static string ParsePrefix(string text)
    {
        var segments = text.Split('/', StringSplitOptions.RemoveEmptyEntries);
        return segments.All(one =>
            one[0] != '.' && one.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.')
        )
            ? string.Concat(segments.Select(segment => $"/{segment}"))
            : throw new FormatException("a path of letters, digits and hyphens, such as /register");
    }

    private static IPNetwork ParseNetwork(string text)
    {
        if (IPAddress.TryParse(text, out var address))
        {
            return new IPNetwork(address, prefixLength: 8 * address.GetAddressBytes().Length);
        }

        return IPNetwork.TryParse(text, out var network)
            ? network
            : throw new FormatException("IP addresses or networks, such as 127.0.0.1 or 10.0.0.0/24");
    }

    private static string ParseOrigin(string text)
    {
        var isUrl = Uri.TryCreate(text, UriKind.Absolute, out var url);
        if (!isUrl || url is not { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/" })
        {
            throw new FormatException("origins without a path, such as https://search.example.org");
        }

        return url.GetLeftPart(UriPartial.Authority);
    }
}
