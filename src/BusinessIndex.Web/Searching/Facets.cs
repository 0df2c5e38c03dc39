using BusinessIndex.Entries;
using BusinessIndex.Reports;
using BusinessIndex.Views;

namespace BusinessIndex.Web.Searching;

/// <summary>The page's filters. They are made of the columns that lists and tables have, so all three agree.</summary>
internal static class Facets
{
    private static readonly FacetLevel Section = new("IndustrySection")
    {
        KeyOf = letter => $"{SectionOf(letter).First:00}-{SectionOf(letter).Last:00}",
        LabelOf = letter => SectionOf(letter).Name,
    };

    private static readonly FacetLevel Division = new("IndustryDivision") { LabelOf = DivisionTitles.LabelOf };

    private static readonly FacetLevel IndustryCode = new("IndustryCode") { LabelsAsync = TitlesAsync };

    private static readonly FacetLevel Authority = new("LocalAuthority")
    {
        LabelsAsync = ViewLookup.NamesOfAuthoritiesAsync,
    };

    private static readonly FacetLevel Decade = new("Incorporated") { Sql = "decade(Incorporated) || '0s'" };

    private static readonly FacetLevel Year = new("Incorporated") { Sql = "year(Incorporated)" };

    public static IReadOnlyList<Facet> All { get; } =
    [
        OfCodes("status", "Status", "TradingStatus"),
        new("place", "Region and local authority", new("Region"), Authority),
        new("postcode", "Postcode", new("PostcodeArea"), new("PostcodeDistrict")),
        new("industry", "Industry", Section, Division, IndustryCode),
        OfCodes("legal", "Legal form", "LegalStatus"),
        new("kind", "Kind of company", new FacetLevel("CompanyCategory")),
        new("registrar", "Registrar's status", new FacetLevel("CompanyStatus")),
        new("incorporated", "Incorporated", Decade, Year),
        OfCodes("turnover", "Turnover", "Turnover"),
        OfCodes("size", "Size", "EmploymentBands"),
    ];

    private static Facet OfCodes(string key, string title, string column)
    {
        bool IsCode(string value) => Codes.Meaning(column, value) is not null;
        var level = new FacetLevel(column)
        {
            KeyOf = value => IsCode(value) ? value : null,
            LabelOf = code => Blocks.Capital(Codes.Meaning(column, code)!),
        };
        return new Facet(key, title, level)
        {
            Keys = [.. "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ".Select(char.ToString).Where(IsCode)],
        };
    }

    private static Divisions SectionOf(string letter) => Industries.Sections[letter[0] - 'A'];

    private static async Task<Dictionary<string, string>> TitlesAsync(LakeDatabase database) =>
        database
            .Query(
                $"SELECT sought, concat_ws(' ', sought, IndustryTitle) FROM ({await ViewLookup.Titles.RowsAsync(database)})",
                row => (row.GetString(0), row.GetString(1))
            )
            .ToDictionary();
}
