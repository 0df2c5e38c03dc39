using BusinessIndex.Text;

namespace BusinessIndex.Configuration;

/// <summary>What a delivery must hold, and how its files are read.</summary>
public static class InputSettings
{
    public const string CompaniesAlone = "ch";
    public const string Derive = "derive";

    public static readonly Setting<string> Sources = Setting.Choice(
        "sources",
        ["all", CompaniesAlone],
        "Which sources a delivery has: all, or ch for Companies House alone, with a link for each company."
    );

    public static readonly Setting<string> Links = Setting.Choice(
        "links",
        ["delivered", Derive],
        "Where the links come from: delivered, in LINKS/; or derive, to work them out from the records."
    );

    public static readonly Setting<string?> DecisionsSource = Setting.Text(
        "source.decisions",
        null,
        "Where people's rulings on links can be found: a file, folder or pattern, absolute or relative to the delivery."
    );

    internal static readonly Setting<string?> PostcodesSource = Setting.Text(
        "source.postcodes",
        null,
        "Where ONS's postcode directory can be found: its zip, its CSV file or a folder, absolute or relative to the delivery."
    );

    public static readonly Setting<string?> Encoding = new(
        "source.encoding",
        Default: null,
        "The code page of delivered files that are not Unicode, such as cp850. Without it they are Windows-1252.",
        RequireCodePage
    );

    internal static IReadOnlyList<Setting> All { get; } = [Sources, Links, DecisionsSource, PostcodesSource, Encoding];

    private static string RequireCodePage(string name) =>
        CodePages.Find(name) is not null
            ? name
            : throw new FormatException("a code page, such as cp850, windows-1250, macintosh or shift_jis");
}
