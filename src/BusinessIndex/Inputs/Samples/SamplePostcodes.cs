using System.Globalization;
using static System.FormattableString;

namespace BusinessIndex.Samples;

/// <summary>The invented postcodes, and a directory of them in the form of ONS's. Each town is an invented authority.</summary>
internal static class SamplePostcodes
{
    private const int Districts = 20;
    private const int Sectors = 10;
    private static readonly string[] Units = ["AA", "BD", "EH", "LN", "PR", "TW"];

    /// <summary>The country and region of each of <see cref="SampleWords.Towns"/>.</summary>
    private static readonly string[] Regions =
    [
        "E92000001,E12000007",
        "E92000001,E12000007",
        "E92000001,E12000008",
        "E92000001,E12000002",
        "N92000002,N99999999",
        "E92000001,E12000003",
        "W92000004,W99999999",
        "S92000003,S99999999",
    ];

    public static IEnumerable<string> Directory =>
        (
            from town in SampleWords.Towns.Index()
            from district in Enumerable.Range(0, Districts)
            from sector in Enumerable.Range(0, Sectors)
            from unit in Units
            select $"{Spell(town.Item, district, sector, unit)},{AuthorityOf(town.Index)},{Regions[town.Index]}"
        ).Prepend("pcds,lad25cd,ctry25cd,rgn25cd");

    public static IEnumerable<string> AuthorityNames =>
        SampleWords
            .Towns.Select(
                (town, index) =>
                    $"{AuthorityOf(index)},{CultureInfo.InvariantCulture.TextInfo.ToTitleCase(town.ToLowerInvariant())}"
            )
            .Prepend("LAD25CD,LAD25NM");

    public static string In(string town, Dice dice) =>
        Spell(town, dice.Roll("district", Districts), dice.Roll("sector", Sectors), dice.Pick("unit", Units));

    private static string Spell(string town, int district, int sector, string unit) =>
        Invariant($"Z{town[0]}{1 + district} {sector}{unit}");

    private static string AuthorityOf(int town) => Invariant($"{Regions[town][0]}0700090{town}");
}
