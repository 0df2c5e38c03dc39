using System.Text.RegularExpressions;
using BusinessIndex.Searches;

namespace BusinessIndex.Web.Box;

/// <summary>One way to read what was typed: words of a name, and where the business is.</summary>
/// <param name="Postcode">A postcode or a part of one, in capitals; null for anywhere.</param>
internal sealed partial record TypedText(string Text, string? Postcode)
{
    public TypedName Name { get; } = new(Text);

    public NameRanking Ranking => field ??= new NameRanking(Name);

    public bool HasWords => Name.Words.Length > 0;

    /// <summary>Part of a postcode may be part of a name, as in A1 TAXIS, so it is read both ways, as a name first.</summary>
    public static List<TypedText> ReadingsOf(string text)
    {
        var asName = new TypedText(text, Postcode: null);
        var match = WholePostcode().Match(text) is { Success: true } whole ? whole : PartOfPostcode().Match(text);
        if (!match.Success)
        {
            return [asName];
        }

        var postcode = $"{match.Groups["outward"]} {match.Groups["inward"]}".TrimEnd().ToUpperInvariant();
        return [asName, new TypedText(text.Remove(match.Index, match.Length), postcode)];
    }

    [GeneratedRegex(@"\b(?<outward>[A-Za-z]{1,2}[0-9][A-Za-z0-9]?) ?(?<inward>[0-9][A-Za-z]{2})\b")]
    private static partial Regex WholePostcode();

    [GeneratedRegex(
        @"\b(?<outward>[A-Za-z]{1,2}[0-9][A-Za-z0-9]?)( (?<inward>[0-9][A-Za-z]?))?$"
            + @"|^(?<outward>[A-Za-z]{1,2}[0-9][A-Za-z0-9]?)\b",
        RegexOptions.RightToLeft
    )]
    private static partial Regex PartOfPostcode();
}
