namespace BusinessIndex.Sources;

/// <summary>
/// What one record can give an entry. Stored records know a fact by its number, so a new one goes at the end.
/// </summary>
internal enum Fact
{
    /// <summary>The letter of its source, C, V or P, and then the version of its layout.</summary>
    Kind,
    Reference,
    Name,
    Style,
    PostCode,
    Address1,
    Address2,
    Address3,
    Address4,
    Address5,
    Legal,
    Trading,

    /// <summary>Turnover for VAT; jobs for PAYE.</summary>
    Size,

    /// <summary>When the jobs were counted, as yyyymm.</summary>
    Month,
    Industry,

    /// <summary>Each of a company's codes after its first.</summary>
    OtherIndustry,
    CareOf,
    PoBox,

    /// <summary>In the registrar's words.</summary>
    CompanyStatus,
    CompanyCategory,
    AccountsCategory,

    /// <summary>As YYYY-MM-DD, like the next.</summary>
    Incorporated,
    AccountsDue,

    /// <summary>Each of them, newest first.</summary>
    FormerName,

    /// <summary>Of a whole business, like the next. Only a correction gives them.</summary>
    Jobs,
    Turnover,

    /// <summary>The lines of a trading style after its first.</summary>
    Style2,
    Style3,
}
