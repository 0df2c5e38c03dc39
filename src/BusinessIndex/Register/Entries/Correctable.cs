using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BusinessIndex.Reports;
using BusinessIndex.Sources;
using BusinessIndex.Values;

namespace BusinessIndex.Entries;

/// <summary>How a person corrects a field: the fact that their value replaces, and how it is checked.</summary>
/// <param name="Expected">What a value must be, for an error.</param>
/// <param name="Check">Gives a value as an entry holds it, or null if it will not do.</param>
internal sealed partial record Correctable(Fact Fact, string Expected, Func<string, string?> Check)
{
    private const int LongestText = 300;
    private const int MostDigits = 12;

    public static Correctable Name { get; } =
        new(Fact.Name, $"a name of up to {LongestText} characters, on one line", text =>
            text == "" ? null : text.ToUpperInvariant()
        );

    public static Correctable PostCode { get; } =
        new(Fact.PostCode, "a whole UK postcode, such as NP10 8XG", text =>
            text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant() is var code && UkPostcode().IsMatch(code)
                ? code.Insert(code.Length - 3, " ")
                : null
        );

    public static Correctable Industry { get; } =
        new(Fact.Industry, "a five-digit code of UK SIC 2007, such as 47110 or 01110", text =>
            text.All(char.IsAsciiDigit) && Codes.Meaning("IndustryCode", text) is not null ? text : null
        );

    /// <summary>The only values that it takes; none if it takes others too.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>It may be left blank.</summary>
    public static Correctable Text(Fact fact) =>
        new(fact, $"up to {LongestText} characters, on one line", text => text);

    public static Correctable Number(Fact fact) =>
        new(fact, "a whole number, in digits alone", text =>
            text.Length <= MostDigits
            && long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                ? number.ToString(CultureInfo.InvariantCulture)
                : null
        );

    /// <summary>One of a column's codes, or its meaning.</summary>
    /// <param name="codes">Each is one character.</param>
    public static Correctable Code(Fact fact, string column, string codes)
    {
        var choices = codes.Select(code => $"{code}").ToList();
        var expected = $"one of {string.Join(", ", choices.Select(code => $"{code} ({Codes.Meaning(column, code)})"))}";
        return new(fact, expected, text =>
            choices.Find(code => Is(code, text) || Is(Codes.Meaning(column, code), text))
        )
        {
            Choices = choices,
        };

        static bool Is(string? one, string other) => other.Equals(one, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>What was typed, as an entry holds it; null if it will not do.</summary>
    public string? Read(string typed)
    {
        var text = Encoding
            .UTF8.GetString(TextValues.WithoutInvisibles(TextValues.Tidy(Encoding.UTF8.GetBytes(typed))))
            .Trim();
        return text.Length > LongestText || text.Any(char.IsControl) ? null : Check(text);
    }

    [GeneratedRegex("^[A-Z]{1,2}[0-9][A-Z0-9]?[0-9][A-Z]{2}$")]
    private static partial Regex UkPostcode();
}
