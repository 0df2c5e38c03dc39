namespace BusinessIndex.Web.Framing;

/// <summary>Where each view is, without the path prefix, which <see cref="Frame"/> and redirects add.</summary>
internal static class Urls
{
    public const string Home = "/";
    public const string Csv = "/results.csv";
    public const string Workbook = "/results.xlsx";
    public const string Match = "/match";
    public const string MatchScript = "/match.js";
    public const string Reconcile = "/reconcile";
    public const string Months = "/months";
    public const string Statistics = "/statistics";
    public const string Cell = "/statistics/businesses";
    public const string Review = "/review";
    public const string Journal = "/journal";
    public const string Docs = "/docs";
    public const string SignIn = "/sign-in";
    public const string SignOut = "/sign-out";
    public const string ReviewScript = "/review.js";
    public const string Script = "/page.js";

    public static string Business(long ubrn) => $"/business/{ubrn}";

    public static string Correction(long ubrn) => $"{Business(ubrn)}/correct";

    /// <summary>Two records side by side. Each is its source and reference, such as "CH 07247231".</summary>
    public static string Pair(string one, string other) =>
        $"{Review}?one={Uri.EscapeDataString(one)}&other={Uri.EscapeDataString(other)}";

    public static string Run(string runId) => $"{Months}/{Uri.EscapeDataString(runId)}";

    public static string Report(string runId) => $"{Run(runId)}/report";

    public static string Changes(string runId, string kind) => $"{Run(runId)}/{kind}";
}
