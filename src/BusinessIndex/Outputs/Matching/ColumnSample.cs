using System.Text.RegularExpressions;
using BusinessIndex.Dialects;
using BusinessIndex.Lists;

namespace BusinessIndex.Matching;

/// <summary>What one column of a list seems to hold, by its heading and its first values.</summary>
internal sealed partial class ColumnSample(int position, string heading, IEnumerable<ListRow> rows)
{
    private const string Numbered = "(?:NO|NUM|NUMBER|REF|REFERENCE)S?";

    private readonly string _heading = string.Concat(Headings.Simplify(heading).Where(char.IsLetterOrDigit));
    private readonly List<string> _values = [.. rows.Select(row => row.Code(position)).OfType<string>()];

    public int Position => position;

    /// <summary>What people call it.</summary>
    public string Title { get; } = heading == "" ? $"column {position + 1}" : heading;

    /// <summary>The label for its values if its heading names a kind of reference, and otherwise null.</summary>
    public string? ReferenceLabel =>
        ReferenceHeading().Match(_heading).Groups.Values.Skip(1).FirstOrDefault(kind => kind.Success)?.Name;

    /// <summary>A "Reg No" may as well be a charity's number, or a van's.</summary>
    public bool MayHoldReferences => ShareOf(Reference().IsMatch) > 0.5 || VagueReferenceHeading().IsMatch(_heading);

    public bool HoldsPostcodes => ShareOf(Sought.IsPostcode) > 0.5 || PostcodeHeading().IsMatch(_heading);

    public bool HasAnyPostcode => _values.Exists(Sought.IsPostcode);

    public bool HasAddressHeading => AddressHeading().IsMatch(_heading) && !OtherHeading().IsMatch(_heading);

    public bool HoldsAddresses => HasAddressHeading || ShareOf(IsAddress) > 0.5;

    /// <summary>The highest of a list's columns holds its names, if that is above 0.</summary>
    public double LikenessToNames
    {
        get
        {
            var ofHeading = (BusinessHeading().IsMatch(_heading) ? 2 : 0) + (_heading.Contains("NAME") ? 2 : 0);
            if (ShareOf(Words().IsMatch) < (ofHeading > 0 ? 0.2 : 0.5))
            {
                return _values.Count == 0 ? ofHeading / 4.0 : 0;
            }

            // A list of spending also names the buyer, but the same one in every row.
            var variety = (_values.Distinct().Count() - 1.0) / _values.Count;
            var isOther = OtherHeading().IsMatch(_heading);
            return 1
                + (isOther ? -1 : ofHeading)
                + (3 * variety)
                + (5 * ShareOf(LegalEnding().IsMatch))
                - ShareOf(IsAddress);
        }
    }

    private static bool IsAddress(string text) => Sought.PostcodeIn(text) is not null || Street().IsMatch(text);

    private double ShareOf(Func<string, bool> test) => _values.Count(test) / Math.Max(1.0, _values.Count);

    [GeneratedRegex(
        $"""
            ^(?:SUPPLIERS?|VENDORS?|CUSTOMERS?)?
            (?: (?<ubrn>UBRN)
              | (?<crn>CRN | (?:COMPANY|COMPANIESHOUSE|CO|CH)(?:REG|REGISTRATION|REGISTERED)?{Numbered}
                           | COMPANYREG(?:ISTRATION)?)
              | (?<vat>VAT(?:REG|REGISTRATION)?{Numbered} | VATREG(?:ISTRATION)? | VATID | VRN)
              | (?<paye>(?:EMPLOYERS?)?PAYE(?:{Numbered})?) )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ReferenceHeading();

    [GeneratedRegex($"REG(?:ISTRATION|ISTERED)?{Numbered}$")]
    private static partial Regex VagueReferenceHeading();

    [GeneratedRegex("POST(?:AL)?CODE|^(?:ZIP|ZIPCODE|PCODE|PCD|PCDS)$")]
    private static partial Regex PostcodeHeading();

    [GeneratedRegex("ADDR|STREET|LOCALITY|TOWN(?:CITY)?$|^CITY|^(?:ADD|LINE)[0-9]")]
    private static partial Regex AddressHeading();

    [GeneratedRegex(
        "SUPPLIER|VENDOR|COMPANY|BUSINESS|ORGANI[SZ]ATION|FIRM|CUSTOMER|CLIENT|EMPLOYER|PAYEE|LEGAL|TRADER"
    )]
    private static partial Regex BusinessHeading();

    [GeneratedRegex(
        "CONTACT|MAIL|WEB|FIRST|LAST|FORENAME|SURNAME|USER|MANAGER|OWNER|DIRECTOR|FORMER|PREVIOUS|TYPE|CATEGORY|STATUS"
    )]
    private static partial Regex OtherHeading();

    [GeneratedRegex(@"^[A-Z]{0,2} ?[0-9][0-9 ]{4,}[A-Z]?$|^[0-9]{3} ?/? ?[A-Z]+[0-9A-Z]+$", RegexOptions.IgnoreCase)]
    private static partial Regex Reference();

    // Not a code such as SUP0001, nor an e-mail address.
    [GeneratedRegex(@"^(?!\S*[0-9@]\S*$).*\p{L}{2}", RegexOptions.Singleline)]
    private static partial Regex Words();

    [GeneratedRegex(@"\b(?:LTD|LIMITED|PLC|LLP|CIC)\b", RegexOptions.IgnoreCase)]
    private static partial Regex LegalEnding();

    [GeneratedRegex(@"[0-9].*\b(?:ROAD|RD|STREET|ST|LANE|AVENUE|WAY|DRIVE|CLOSE|PLACE)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Street();
}
