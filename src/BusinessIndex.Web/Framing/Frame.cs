using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using BusinessIndex.Configuration;
using BusinessIndex.Reports;
using BusinessIndex.Text;
using BusinessIndex.Web.Answering;
using Microsoft.AspNetCore.Http;
using Blocks = BusinessIndex.Reports.Blocks;

namespace BusinessIndex.Web.Framing;

/// <summary>What surrounds every page: the report's look, the menu, and which release is served.</summary>
internal static partial class Frame
{
    // The style is in each page, so that the one that asks for the key needs no open route.
    private static readonly string Style = Resources.Read("report.css") + Assets.Read("page.css");

    private static readonly Html Head = $"""
        <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,"><style>{Verbatim(Style)}</style>
        """;

    private static readonly string Sources =
        $"default-src 'none'; style-src 'sha256-{HashOf(Style)}'; script-src 'self'; connect-src 'self'; "
        + "img-src data:; form-action 'self'; base-uri 'none'";

    public static string Policy { get; } = PolicyWithin(["'none'"]);

    /// <summary>For a page that these sites may show in a frame.</summary>
    public static string PolicyWithin(string[] sites) => $"{Sources}; frame-ancestors {string.Join(' ', sites)}";

    public static Task AnswerAsync(Call call, string title, Html body, int status = StatusCodes.Status200OK)
    {
        Html lag = $"""<p class="todo warn notice">{call.Lag}</p>""";
        Html page = $"""
            {Menu(call)}
            <main>{Html.If(call.Lag is not null, lag)}{body}</main>
            {Footer(call)}<script src="{Urls.Script}"></script>
            """;
        return SendAsync(call, title, page, status);
    }

    /// <summary>For someone who has not signed in: it tells nothing of the register.</summary>
    public static Task AnswerStrangerAsync(Call call, string title, Html body, int status) =>
        SendAsync(call, title, $"<main>{body}</main>", status);

    private static Task SendAsync(Call call, string title, Html body, int status)
    {
        Html document = $"""
            <!doctype html>
            <html lang="en-GB"><head>{Head}<title>{title} · Business Index</title></head>
            <body>{body}</body></html>
            """;
        return call.TextAsync(
            StartOfLocalUrl().Replace(document.ToString(), "${0}" + call.Prefix),
            "text/html",
            status
        );
    }

    // Every page gets the path prefix here. Quotes in text are escaped, so this matches only a real attribute.
    [GeneratedRegex("""(href|src|action)="(?=/)""")]
    private static partial Regex StartOfLocalUrl();

    private static Html Menu(Call call)
    {
        Html signOut =
            $"""<form method="post" action="{Urls.SignOut}"><button class="slight">Sign out</button></form>""";
        var settings = call.Workspace.Settings;
        var editor = call.Visitor?.Name;
        var here = Uri.EscapeDataString(call.Http.Request.Path + call.Http.Request.QueryString);
        Html editing = editor is null
            ? Item($"{Urls.SignIn}?next={here}", "Sign in to edit")
            : (Html)$"{Item(Urls.Review, "Review")}{Item(Urls.Journal, "Journal")}<small>{editor}</small>";
        return $"""
            <nav class="top" aria-label="Main"><b>Business Index</b>
            {Item(Urls.Home, "Search")}{Item(Urls.Match, "Match a list")}
            {Item(Urls.Months, "Months")}{Item(Urls.Statistics, "Statistics")}
            {Item(Urls.Docs, "API")}{Html.If(settings.Has(ServeSettings.Editors), editing)}
            {Html.If(editor is not null || settings.Has(ServeSettings.ApiKey), signOut)}</nav>
            """;

        Html Item(string url, string name) =>
            $"""<a href="{url}"{Html.If(call.Http.Request.Path.Value == url, $" aria-current=\"page\"")}>{name}</a>""";
    }

    private static Html Footer(Call call)
    {
        if (!call.IsReady)
        {
            return Html.None;
        }

        var release = call.Served.Release;
        var month = Blocks.Month(release.Period);
        var size = Figures.Count(release.Entries, "business", "businesses");
        return $"""
            <footer>{call.Workspace.Environment} · <a href="{Urls.Run(release.RunId)}">{month}</a> · {size}</footer>
            """;
    }

    private static Html Verbatim(string markup)
    {
        var html = Html.None;
        html.AppendLiteral(markup);
        return html;
    }

    // A browser hashes the text with its line ends made into line feeds.
    private static string HashOf(string text) =>
        Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n"))));
}
