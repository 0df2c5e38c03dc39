namespace BusinessIndex.Matching;

/// <summary>The columns that somebody named, each by its heading, by its number, or as "none". The rest are found.</summary>
internal sealed record NamedColumns(string? Name, string? Postcode, string[] Address, string[] References)
{
    private const string Common =
        "Name,Business name,Company,Company name,Organisation,Organisation name,Supplier,Supplier name,Vendor,Vendor name,"
        + "Customer,Customer name,Address,Postcode,CompanyNo,Company number,CRN,VAT number,UBRN";

    /// <summary>These, and common ones, by which a list's header is told from its titles.</summary>
    public IReadOnlyList<string> Headings
    {
        get
        {
            string?[] named = [Name, Postcode, .. Address, .. References];
            return [.. named.OfType<string>().Where(one => !one.All(char.IsAsciiDigit)), .. Common.Split(',')];
        }
    }
}
