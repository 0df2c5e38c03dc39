using System.Globalization;
using System.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Names;

/// <summary>Splits text into words of capitals and digits, without accents or punctuation.</summary>
internal static class PlainWords
{
    public static List<string> Of(string text)
    {
        if (!Ascii.IsValid(text))
        {
            text = WithoutAccents(text);
        }

        var words = new List<string>();
        Span<char> word = stackalloc char[64];
        var length = 0;
        foreach (var character in text)
        {
            if (IsApostrophe(character))
            {
                continue;
            }

            if (char.IsLetterOrDigit(character))
            {
                if (length < word.Length)
                {
                    word[length++] = char.ToUpperInvariant(character);
                }
            }
            else if (length > 0)
            {
                words.Add(new string(word[..length]));
                length = 0;
            }

            if (character == '&')
            {
                words.Add("AND");
            }
        }

        if (length > 0)
        {
            words.Add(new string(word[..length]));
        }

        return words;
    }

    public static bool HasDigit(string word) => word.AsSpan().ContainsAnyInRange('0', '9');

    private static bool IsApostrophe(char character) => character is '\'' or '`' or '\u00B4' or '\u02BC';

    private static string WithoutAccents(string text)
    {
        var letters = TextValues
            .Normalize(text, NormalizationForm.FormD)
            .Where(character => char.GetUnicodeCategory(character) != UnicodeCategory.NonSpacingMark);
        return AsciiFolding.Fold(string.Concat(letters));
    }
}
