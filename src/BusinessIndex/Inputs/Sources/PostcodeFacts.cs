using System.Text;
using System.Text.RegularExpressions;
using BusinessIndex.Deliveries;
using BusinessIndex.Tables;
using BusinessIndex.Text;

namespace BusinessIndex.Sources;

/// <summary>The region and local authority of each postcode, from any edition of ONS's ONSPD or NSPL.</summary>
internal sealed partial class PostcodeFacts : SourceFacts
{
    private const int PostCode = 0;
    private const int Authority = 1;
    private const int Region = 2;
    private const int Country = 3;

    private const string NotCode = "is not one of ONS's codes, and was left blank";

    /// <summary>England's regions, and the other countries, which have none.</summary>
    private static readonly Dictionary<string, string> Regions = new()
    {
        ["E12000001"] = "North East",
        ["E12000002"] = "North West",
        ["E12000003"] = "Yorkshire and The Humber",
        ["E12000004"] = "East Midlands",
        ["E12000005"] = "West Midlands",
        ["E12000006"] = "East of England",
        ["E12000007"] = "London",
        ["E12000008"] = "South East",
        ["E12000009"] = "South West",
        ["W92000004"] = "Wales",
        ["S92000003"] = "Scotland",
        ["N92000002"] = "Northern Ireland",
    };

    /// <summary>England, the Channel Islands and the Isle of Man.</summary>
    private static readonly string[] OtherCountries = ["E92000001", "L93000001", "M83000003"];

    // Each is empty for a code that names no place, and null for a text that is no such code.
    private readonly Memo<byte[]?> _authorities = new(AuthorityOf);
    private readonly Memo<byte[]?> _regions = new(RegionOf);

    public override IReadOnlyList<NeededColumn> Columns { get; } =
    [
        new("pcds", MayBeAbsent: false, "pcd", "pcd7", "pcd8", "pcd2"),
        new("oslaua", MayBeAbsent: false, ["laua", .. OfEveryYear("lad", "cd")]),
        new("rgn", MayBeAbsent: false, ["gor", .. OfEveryYear("rgn", "cd")]),
        new("ctry", MayBeAbsent: false, [.. OfEveryYear("ctry", "cd")]),
    ];

    public override IReadOnlyList<Field> Fields { get; } =
    [Field.Number("seq"), Field.Text("postcode"), Field.Text("region"), Field.Text("authority")];

    /// <summary>Headings such as lad25cd, whose digits are the year of the boundaries; the newest first.</summary>
    public static IEnumerable<string> OfEveryYear(string stem, string ending) =>
        Enumerable.Range(0, 100).Reverse().Select(year => $"{stem}{year:D2}{ending}").Append(stem + ending);

    public override string? TryAdd(SourceRow row, Column[] facts)
    {
        var postCode = Encoding
            .UTF8.GetString(row.Code(PostCode))
            .Replace(" ", "", StringComparison.Ordinal)
            .ToUpperInvariant();
        if (!AnyPostCode().IsMatch(postCode))
        {
            return postCode == "" ? RejectReasons.BlankKey : RejectReasons.KeyNotPostCode;
        }

        var region = Read(row, Region, _regions);
        var country = Read(row, Country, _regions);
        facts[1].AddText(Utf8(postCode));
        facts[2].AddText(country.Length > 0 ? country : region);
        facts[3].AddText(Read(row, Authority, _authorities));
        return null;
    }

    private static byte[] Read(SourceRow row, int column, Memo<byte[]?> meanings)
    {
        var meaning = meanings[row.Code(column)];
        if (meaning is null)
        {
            row.Note(column, NotCode);
        }

        return meaning ?? [];
    }

    private static bool IsPlaceholder(string code) => code is "" or [_, .. "99999999"];

    private static byte[]? AuthorityOf(string code) =>
        code switch
        {
            _ when IsPlaceholder(code) => [],
            _ when AuthorityCode().IsMatch(code) => Utf8(code),
            _ => null,
        };

    private static byte[]? RegionOf(string code) =>
        code switch
        {
            _ when Regions.TryGetValue(code, out var name) => Utf8(name),
            _ when IsPlaceholder(code) || OtherCountries.Contains(code) => [],
            _ => null,
        };

    // Some are of no usual form, such as GIR 0AA and Newport's old NPT 0AD.
    [GeneratedRegex("^[A-Z][A-Z0-9]{1,3}[0-9][A-Z]{2}$")]
    private static partial Regex AnyPostCode();

    [GeneratedRegex("^[EWSN][0-9]{8}$")]
    private static partial Regex AuthorityCode();
}
