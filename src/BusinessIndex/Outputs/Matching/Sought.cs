using System.Text.RegularExpressions;
using BusinessIndex.Likeness;
using BusinessIndex.Queries;
using BusinessIndex.Values;

namespace BusinessIndex.Matching;

/// <summary>What one row of a list, or one query, says of the business that it means.</summary>
internal sealed partial class Sought
{
    /// <summary>No name or address is so long, and the work on a text grows with its length.</summary>
    private const int LongestText = 400;

    private const string WholePostcode = "[A-Z]{1,2}[0-9][A-Z0-9]? {0,2}[0-9][A-Z]{2}";

    /// <param name="references">Each as it was written, with a label such as "vat:" if its kind is known.</param>
    public Sought(string? name, string? postcode, IEnumerable<string?> addressLines, IEnumerable<string?> references)
    {
        name = Tidy(name);
        var address = Tidy(string.Join(", ", addressLines.Select(Tidy).Where(line => line != "")));
        if (NameAndAddress().Match(name) is { Success: true } both)
        {
            (name, address) = (both.Groups["name"].Value, $"{both.Groups["address"]} {address}");
        }

        if (BareReference().IsMatch(name))
        {
            (name, references) = ("", references.Append(name));
        }

        References =
        [
            .. references.Select(Tidy).Where(IsGiven).Select(Reading.Of).Where(readings => readings.Count > 0),
        ];
        var names = new List<Name>();
        var hasAgent = NameReader.AddNames(names, name, NameRole.Own) || NameReader.StartsWithAgent(address);
        Profile = Profile.Of([.. names], AddressOf(name, Tidy(postcode), address), legalStatus: null) with
        {
            HasAgent = hasAgent,
        };
    }

    public Profile Profile { get; }

    public bool HasName => Profile.Names.Length > 0;

    /// <summary>For each reference that was given, all that it may mean.</summary>
    public List<List<Reading>> References { get; }

    /// <summary>A reference with the label of its kind, unless it has one of its own, as "Company No. 123" does.</summary>
    public static string? Labelled(string? value, string? label) =>
        value is null || label is null || value.TakeWhile(sign => !char.IsAsciiDigit(sign)).Count(char.IsLetter) > 2
            ? value
            : $"{label}: {value}";

    public static bool IsPostcode(string text) => PostcodeIn(text)?.Length == text.Length;

    /// <summary>The last one, since a unit's number may look like one. Null if there is none.</summary>
    public static string? PostcodeIn(string text) =>
        Postcode().Match(text) is { Success: true } last ? last.Value : null;

    /// <summary>A word such as N/A is always a blank here, since a row's answer may not depend on its list's habits.</summary>
    private static string Tidy(string? text)
    {
        var trimmed = text?.Trim() ?? "";
        return NullWords.Contains(trimmed) ? "" : trimmed[..Math.Min(trimmed.Length, LongestText)];
    }

    /// <summary>People write 0 or TBC for a number that they lack.</summary>
    private static bool IsGiven(string reference) => reference.AsSpan().ContainsAnyInRange('1', '9');

    private static Address AddressOf(string name, string postcode, string lines)
    {
        // Half a postcode would be compared as a whole one, and so seem to be somewhere else.
        var code = PostcodeIn(postcode) ?? PostcodeIn(lines) ?? (Outward().IsMatch(postcode) ? "" : postcode);
        var startsWithName = lines.StartsWith($"{name},", StringComparison.OrdinalIgnoreCase);
        return Address.Of(code, Postcode().Replace(startsWithName ? lines[name.Length..] : lines, ""));
    }

    [GeneratedRegex($@"\b{WholePostcode}\b", RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex Postcode();

    [GeneratedRegex("^[A-Z]{1,2}[0-9][A-Z0-9]?( [0-9])?$", RegexOptions.IgnoreCase)]
    private static partial Regex Outward();

    // The name ends with its legal form, or else at the first comma or line end.
    [GeneratedRegex(
        $@"^(?:(?<name>.+?\b(?:LTD|LIMITED|PLC|LLP))\b|(?<name>[^,\n]+)[,\n])(?<address>.*\b{WholePostcode}\b.*)$",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex NameAndAddress();

    [GeneratedRegex("^(?:[A-Z]{2}[0-9]{6}|[0-9]{8}|[0-9]{16})$", RegexOptions.IgnoreCase)]
    private static partial Regex BareReference();
}
