namespace BusinessIndex.Web.Searching;

/// <summary>What an index gives back of a business. A missing text is empty.</summary>
/// <param name="values">The items of each of <see cref="Columns"/>, or of <see cref="ApiColumns"/> alone.</param>
internal sealed class Entry(long ubrn, string[][] values)
{
    /// <summary>Those that a search server is asked for.</summary>
    public static readonly string[] ApiColumns =
    [
        "BusinessName",
        "TradingStyle",
        "PostCode",
        "IndustryCode",
        "LegalStatus",
        "TradingStatus",
        "Turnover",
        "EmploymentBands",
        "CompanyNo",
        "VatRefs",
        "PayeRefs",
    ];

    public static readonly string[] AddressLines = ["Address1", "Address2", "Address3", "Address4", "Address5"];

    /// <summary>Those that the embedded index stores. Every column that it searches is among them.</summary>
    public static readonly string[] Columns =
    [
        .. ApiColumns,
        .. AddressLines,
        "TradingPostCode",
        "FormerNames",
        "OtherNames",
        "CompanyStatus",
    ];

    public long Ubrn { get; } = ubrn;

    public string this[string column] => Items(column).FirstOrDefault() ?? "";

    public string[] Items(string column) => values[Array.IndexOf(Columns, column)];
}
