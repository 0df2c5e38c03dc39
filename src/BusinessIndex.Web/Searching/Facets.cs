using BusinessIndex.Reports;

namespace BusinessIndex.Web.Searching;

/// <summary>The page's filters. A line here is all that a new one needs.</summary>
internal static class Facets
{
    public static IReadOnlyList<Facet> All { get; } =
    [
        OfCodes("status", "Status", "TradingStatus"),
        OfCodes("legal", "Legal form", "LegalStatus"),
        // A code of fewer than five digits belongs to an older classification.
        new("industry", "Industry", "IndustryCode", [.. Sections()]) { Prefix = (Length: 2, OfLength: 5) },
        OfCodes("turnover", "Turnover", "Turnover"),
        OfCodes("size", "Size", "EmploymentBands"),
    ];

    private static Facet OfCodes(string key, string title, string column)
    {
        var options =
            from code in "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ".Select(char.ToString)
            let meaning = Codes.Meaning(column, code)
            where meaning is not null
            select new FacetOption(code, Blocks.Capital(meaning), [code]);
        return new Facet(key, title, column, [.. options]);
    }

    private static IEnumerable<FacetOption> Sections() =>
        from division in Enumerable.Range(1, 99).Select(number => $"{number:D2}")
        group division by Codes.SectionOf(division) into section
        where section.Key is not null
        select new FacetOption($"{section.First()}-{section.Last()}", section.Key, [.. section]);
}
