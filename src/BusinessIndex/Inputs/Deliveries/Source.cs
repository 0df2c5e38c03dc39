using BusinessIndex.Configuration;
using BusinessIndex.Lakes;

namespace BusinessIndex.Deliveries;

/// <summary>One of a delivery's kinds of file.</summary>
/// <param name="Table">Where a release keeps the source's text. The links are kept only with their UBRNs.</param>
internal sealed record Source(string Name, string[] Folders, Setting<string?> Setting, string? Table)
{
    public static readonly Source Companies = new(
        "CH",
        ["CH", "companiesHouse"],
        LoadSettings.CompaniesSource,
        Layout.Companies
    );
    public static readonly Source Vat = new("VAT", ["VAT", "hmrc/vat"], LoadSettings.VatSource, Layout.Vat);
    public static readonly Source Paye = new("PAYE", ["PAYE", "hmrc/paye"], LoadSettings.PayeSource, Layout.Paye);
    public static readonly Source Links = new("LINKS", ["LINKS"], LoadSettings.LinksSource, Table: null);
    public static readonly Source Lookup = new("LOOKUPS", ["LOOKUPS"], LoadSettings.LookupsSource, Layout.Lookup);

    /// <summary>People's rulings on pairs of records, which count only where the links are derived.</summary>
    public static readonly Source Rulings = new(
        "DECISIONS",
        ["DECISIONS"],
        InputSettings.DecisionsSource,
        "DECISIONS.parquet"
    );

    /// <summary>ONS's postcode directory, of which only a few columns are kept, and only once.</summary>
    public static readonly Source Postcodes = new(
        "POSTCODES",
        ["POSTCODES"],
        InputSettings.PostcodesSource,
        Table: null
    );

    /// <summary>People keep these two by hand. The others may have more rows than a sheet holds.</summary>
    public bool TakesWorkbooks => this == Lookup || this == Rulings;

    /// <summary>The five that every run reports.</summary>
    public static IReadOnlyList<Source> All { get; } = [Companies, Vat, Paye, Links, Lookup];

    public static IReadOnlyList<Source> AllAndRulings { get; } = [.. All, Rulings];

    /// <summary>Every source that a delivery can have.</summary>
    public static IReadOnlyList<Source> Known { get; } = [.. AllAndRulings, Postcodes];

    public static Source Named(string name) => Known.First(source => source.Name == name);
}
