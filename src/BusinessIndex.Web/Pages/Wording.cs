using System.Globalization;
using BusinessIndex.Entries;
using BusinessIndex.Queries;
using BusinessIndex.Reports;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>How every page speaks of a business and its columns.</summary>
internal static class Wording
{
    /// <summary>A UBRN is no count, and takes no commas.</summary>
    public static string Digits(long ubrn) => ubrn.ToString(CultureInfo.InvariantCulture);

    public static string Name(string? name) => string.IsNullOrWhiteSpace(name) ? "No name" : name;

    public static Html Link(long ubrn, string? name) =>
        $"""<a href="{Urls.Business(ubrn)}">{name ?? Digits(ubrn)}</a>""";

    public static Html LinkWithUbrn(long ubrn, string? name) => Link(ubrn, name is null ? null : $"{name} ({ubrn})");

    public static Html StatusTag(string? code)
    {
        var tone = code switch
        {
            "A" => "good",
            "D" => "warn",
            _ => "bad",
        };
        var meaning = Codes.Meaning("TradingStatus", code);
        return Html.If(meaning is not null, $"<span class=\"tag {tone}\">{meaning}</span>");
    }

    /// <summary>Where a retired UBRN leads.</summary>
    /// <param name="others">They include its successor.</param>
    public static Html Fate(Business retired, IEnumerable<Business> others)
    {
        if (retired.Successor is { } successor)
        {
            return $"Its successor is {LinkWithUbrn(successor, NameOf(successor))}.";
        }

        if (retired.MergedInto is [.., var last])
        {
            return $"It merged into {LinkWithUbrn(last, NameOf(last))}, which is retired with no successor.";
        }

        return $"It has no successor.";

        string? NameOf(long ubrn) => others.FirstOrDefault(other => other.Ubrn == ubrn)?.Name;
    }

    public static string Column(string column) => EntrySchema.LabelOf(column);

    /// <summary>A code in words, with the code after it.</summary>
    public static string Value(string column, string? value) =>
        Codes.Meaning(column, value) is { } meaning ? $"{Blocks.Capital(meaning)} ({value})" : value ?? "none";

    public static string Source(string source) =>
        source switch
        {
            "CH" => "Company",
            "LOOKUPS" => "Trade code",
            _ => source,
        };
}
