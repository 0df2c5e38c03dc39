using System.Collections.Frozen;
using System.Globalization;

namespace BusinessIndex.Names;

/// <summary>The ways in which a name writes a number: 2, 02, NO2, 2ND, TWO, SECOND and II are all one.</summary>
internal static class Numerals
{
    private const int Largest = 99;

    private static readonly string[] Units = (
        "ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN "
        + "ELEVEN TWELVE THIRTEEN FOURTEEN FIFTEEN SIXTEEN SEVENTEEN EIGHTEEN NINETEEN"
    ).Split(' ');

    private static readonly string[] Tens = "TWENTY THIRTY FORTY FIFTY SIXTY SEVENTY EIGHTY NINETY".Split(' ');

    private static readonly string[] Ordinals = (
        "FIRST SECOND THIRD FOURTH FIFTH SIXTH SEVENTH EIGHTH NINTH TENTH ELEVENTH TWELFTH "
        + "THIRTEENTH FOURTEENTH FIFTEENTH SIXTEENTH SEVENTEENTH EIGHTEENTH NINETEENTH TWENTIETH"
    ).Split(' ');

    private static readonly string[] RomanTens = ["", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"];
    private static readonly string[] RomanUnits = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];

    private static readonly FrozenDictionary<string, string> Digits = Spellings()
        .ToFrozenDictionary(one => one.Word, one => one.Number.ToString(CultureInfo.InvariantCulture));

    /// <summary>
    /// Each word for a number, with its digits. A lone letter is more often an initial, and is left out.
    /// </summary>
    public static IEnumerable<KeyValuePair<string, string>> Words => Digits.Where(one => one.Key.Length > 1);

    /// <summary>The bare digits of 02, NO2 or 2ND. Null for any other kind of word.</summary>
    public static string? DigitsOf(string word)
    {
        if (!char.IsAsciiDigit(word[0]) && !char.IsAsciiDigit(word[^1]))
        {
            return null;
        }

        var digits = word.AsSpan(word.StartsWith("NO", StringComparison.Ordinal) ? 2 : 0);
        if (digits is [.., 'S', 'T'] or [.., 'N', 'D'] or [.., 'R', 'D'] or [.., 'T', 'H'])
        {
            digits = digits[..^2];
        }

        return long.TryParse(digits, CultureInfo.InvariantCulture, out var number)
            ? number.ToString(CultureInfo.InvariantCulture)
            : null;
    }

    /// <summary>Whether one stem is a letter such as V, and the other its number.</summary>
    public static bool AreLetterAndNumber(string one, string other) =>
        (one.Length == 1 && Digits.GetValueOrDefault(one) == other)
        || (other.Length == 1 && Digits.GetValueOrDefault(other) == one);

    /// <summary>TWENTY and ONE.</summary>
    public static bool AreOneNumber(string first, string second) =>
        first is [.., 'T', 'Y'] && Digits.ContainsKey(first + second);

    private static IEnumerable<(string Word, int Number)> Spellings() =>
        [
            .. Enumerable.Range(0, Largest + 1).Select(number => (InWords(number), number)),
            .. Enumerable.Range(1, Largest).Select(number => (InRoman(number), number)),
            .. Ordinals.Select((word, at) => (word, at + 1)),
        ];

    private static string InWords(int number) =>
        number < Units.Length ? Units[number] : Tens[(number / 10) - 2] + (number % 10 == 0 ? "" : Units[number % 10]);

    private static string InRoman(int number) => RomanTens[number / 10] + RomanUnits[number % 10];
}
