using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace BusinessIndex.Values;

/// <summary>Whole numbers from text as people save it. A fraction is cut toward zero.</summary>
internal static partial class Numbers
{
    public const string NotNumber = "is not a number, and was left blank";

    /// <summary>Far beyond the last band, and small enough that no link's sum can overflow.</summary>
    private const long Largest = 10_000_000_000_000;

    private const string Ending = "(?<power>E[-+]?[0-9]{1,3})?[-)]?$";

    /// <param name="decimalComma">The file is one with semicolons.</param>
    /// <param name="doubt">What was dropped or guessed at, in words that follow the column's name.</param>
    public static long? Parse(ReadOnlySpan<byte> text, bool decimalComma, out string? doubt)
    {
        doubt = null;
        var whole = text is [.. var digits, (byte)'.', (byte)'0'] ? digits : text;
        return whole.Length <= 13 && References.AsNumber(whole) is { } plain
            ? plain
            : Parse(Encoding.UTF8.GetString(text), decimalComma, out doubt);
    }

    /// <summary>With its fraction and all its digits.</summary>
    public static decimal? ParseExactly(string text, bool decimalComma)
    {
        var plain = Plain(text, decimalComma);
        return decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
    }

    private static long? Parse(string text, bool decimalComma, out string? doubt)
    {
        if (Plain(text, decimalComma) is not { } plain)
        {
            doubt = NotNumber;
            return null;
        }

        var value = double.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture);
        doubt = value switch
        {
            _ when decimalComma && OneGroup().IsMatch(SpreadsheetText.Unwrap(text)) =>
                "was read with a decimal comma and points between thousands, as the file has semicolons",
            > Largest or < -Largest => "is too large to be true, and was capped",
            _ when text.Contains('£', StringComparison.Ordinal) =>
                "has a pound sign, which was dropped. Check its unit",
            _ when !double.IsInteger(value) => "has a fraction, which was cut off",
            _ => null,
        };
        return (long)Math.Clamp(value, -Largest, Largest);
    }

    /// <summary>The number as .NET writes one; null if the text is none.</summary>
    private static string? Plain(string text, bool decimalComma)
    {
        text = SpreadsheetText.Unwrap(text).Replace('\u2212', '-').Replace("£", "", StringComparison.Ordinal);
        var number = decimalComma ? Continental().Match(text) : Match.Empty;
        if (!number.Success)
        {
            number = English().Match(text);
        }

        if (!number.Success)
        {
            return null;
        }

        var whole = string.Concat(number.Groups["whole"].Value.Where(char.IsAsciiDigit));
        var sign = text[0] is '-' or '(' || text[^1] == '-' ? "-" : "";
        return $"{sign}0{whole}.{number.Groups["fraction"].Value}{number.Groups["power"].Value}";
    }

    [GeneratedRegex(
        @"^[-+(]?(?=\.?[0-9])(?<whole>[1-9][0-9]{0,2}(?:[,'][0-9]{3})+|[0-9]*)(?:\.(?<fraction>[0-9]*))?" + Ending
    )]
    private static partial Regex English();

    [GeneratedRegex(
        @"^[-+(]?(?=,?[0-9])(?<whole>[1-9][0-9]{0,2}(?:[.'][0-9]{3})+(?!E)|[0-9]*)(?:,(?<fraction>[0-9]*))?" + Ending
    )]
    private static partial Regex Continental();

    [GeneratedRegex(@"^[-+(]?[1-9][0-9]{0,2}[.,][0-9]{3}[-)]?$")]
    private static partial Regex OneGroup();
}
