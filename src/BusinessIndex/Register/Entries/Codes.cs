using System.Globalization;
using BusinessIndex.Entries;

namespace BusinessIndex.Reports;

/// <summary>The codes of an entry, and the rules that match a link, in words.</summary>
public static class Codes
{
    private static readonly string[] LegalStatuses =
    [
        "company",
        "sole proprietor",
        "partnership",
        "public corporation",
        "central government",
        "local authority",
        "non-profit",
        "charity",
    ];

    // Turnover is delivered in thousands of pounds.
    private static readonly string[] TurnoverBands =
    [
        "under £100k",
        "£100k to £250k",
        "£250k to £500k",
        "£500k to £1m",
        "£1m to £2m",
        "£2m to £5m",
        "£5m to £10m",
        "£10m to £50m",
        "£50m or more",
    ];

    private static readonly string[] EmploymentBands =
    [
        "no jobs",
        "1 job",
        "2 to 4 jobs",
        "5 to 9 jobs",
        "10 to 19 jobs",
        "20 to 24 jobs",
        "25 to 49 jobs",
        "50 to 74 jobs",
        "75 to 99 jobs",
        "100 to 149 jobs",
        "150 to 199 jobs",
        "200 to 249 jobs",
        "250 to 299 jobs",
        "300 to 499 jobs",
        "500 jobs or more",
    ];

    /// <summary>What a value of an entry's column means, or null if it is no known code.</summary>
    public static string? Meaning(string column, string? code) =>
        (column, code) switch
        {
            ("TradingStatus", "A") => "active",
            ("TradingStatus", "C") => "closed",
            ("TradingStatus", "D") => "dormant",
            ("TradingStatus", "I") => "insolvent",
            ("LegalStatus", [>= '1' and <= '8']) => LegalStatuses[code[0] - '1'],
            ("Turnover", [>= 'A' and <= 'I']) => TurnoverBands[code[0] - 'A'],
            ("EmploymentBands", [>= 'A' and <= 'O']) => EmploymentBands[code[0] - 'A'],

            // A code of four digits belongs to an older classification, or has lost a zero.
            ("IndustryCode", { Length: Industries.Digits }) when !Industries.RegistrarsOwn.Contains(code) => SectionOf(
                code[..2]
            ),
            _ => null,
        };

    /// <summary>Why a link got its UBRN.</summary>
    public static string Rule(string rule) =>
        rule switch
        {
            "supplied" => "the link carried its UBRN",
            "company" => "the same company",
            "contents" => "the same VAT and PAYE references",
            "vat" => "a shared VAT reference",
            "paye" => "a shared PAYE reference",
            "returned" => "the last link of a retired UBRN",
            "new" => "no match: the next number",
            _ => rule,
        };

    internal static string? SectionOf(string division) =>
        int.TryParse(division, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? Industries.Sections.Find(section => section.Has(number))?.Name
            : null;
}
