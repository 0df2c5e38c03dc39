using System.Globalization;

namespace BusinessIndex.Entries;

/// <summary>A run of the two-digit divisions of UK SIC 2007.</summary>
internal sealed record Divisions(int First, int Last, string Name)
{
    public bool Has(int division) => First <= division && division <= Last;
}

/// <summary>How the codes of UK SIC 2007 are grouped.</summary>
internal static class Industries
{
    /// <summary>A code of four digits belongs to SIC 2003, whose divisions mean something else.</summary>
    public const int Digits = 5;

    /// <summary>Companies House gives these to companies that do not trade. They are no industry.</summary>
    public static IReadOnlyList<string> RegistrarsOwn { get; } = ["74990", "98000", "99999"];

    /// <summary>They are lettered from A.</summary>
    public static List<Divisions> Sections { get; } =
    [
        new(1, 3, "Agriculture, forestry and fishing"),
        new(5, 9, "Mining and quarrying"),
        new(10, 33, "Manufacturing"),
        new(35, 35, "Electricity and gas"),
        new(36, 39, "Water and waste"),
        new(41, 43, "Construction"),
        new(45, 47, "Wholesale, retail and motor trades"),
        new(49, 53, "Transport and storage"),
        new(55, 56, "Accommodation and food"),
        new(58, 63, "Information and communication"),
        new(64, 66, "Finance and insurance"),
        new(68, 68, "Real estate"),
        new(69, 75, "Professional, scientific and technical"),
        new(77, 82, "Administration and support"),
        new(84, 84, "Public administration and defence"),
        new(85, 85, "Education"),
        new(86, 88, "Health and social work"),
        new(90, 93, "Arts and recreation"),
        new(94, 96, "Other services"),
        new(97, 98, "Households"),
        new(99, 99, "Extraterritorial or dormant"),
    ];

    /// <summary>The broad groups of ONS's "UK business: activity, size and location".</summary>
    public static List<Divisions> Groups { get; } =
    [
        new(1, 3, "Agriculture, forestry and fishing"),
        new(5, 39, "Production"),
        new(41, 43, "Construction"),
        new(45, 45, "Motor trades"),
        new(46, 46, "Wholesale"),
        new(47, 47, "Retail"),
        new(49, 53, "Transport and storage"),
        new(55, 56, "Accommodation and food services"),
        new(58, 63, "Information and communication"),
        new(64, 66, "Finance and insurance"),
        new(68, 68, "Property"),
        new(69, 75, "Professional, scientific and technical"),
        new(77, 82, "Business administration and support services"),
        new(84, 84, "Public administration and defence"),
        new(85, 85, "Education"),
        new(86, 88, "Health"),
        new(90, 99, "Arts, entertainment, recreation and other services"),
    ];

    public static string LetterOf(Divisions section) => $"{(char)('A' + Sections.IndexOf(section))}";

    /// <summary>Such as "41-43 Construction".</summary>
    public static string LabelOf(Divisions group) =>
        group.First == group.Last
            ? string.Create(CultureInfo.InvariantCulture, $"{group.First:00} {group.Name}")
            : string.Create(CultureInfo.InvariantCulture, $"{group.First:00}-{group.Last:00} {group.Name}");
}
