using System.Globalization;
using System.Text;

namespace BusinessIndex.Names;

/// <summary>
/// Spells the alphabets of Europe and Vietnam, and typographic punctuation, in ASCII. The search API relies on its
/// doing so just as Elasticsearch's asciifolding does. Phonetic and ornamental letters stay as they are.
/// </summary>
internal static class AsciiFolding
{
    // What Unicode does not decompose into ASCII: each character, then its spelling.
    private const string Spellings =
        "ÆAE æae ÐD ðd ØO øo ÞTH þth ßss ẞSS ĐD đd ĦH ħh ıi ĸq ĿL ŀl ŁL łl ŉ'n ŊN ŋn ŒOE œoe ŦT ŧt "
        + "ƏA əa ƒf ǢAE ǣae ǼAE ǽae ǾO ǿo ẚa ẛf "
        + "‘' ’' ‚' ‛' ′' ‹' ›' “\" ”\" „\" ″\" «\" »\" ‐- ‑- ‒- –- —-";

    // They decompose into letters or digits, but Elasticsearch leaves them.
    private const string Kept = "ªº";

    private static readonly Dictionary<char, string> Listed = Spellings
        .Split(' ')
        .ToDictionary(pair => pair[0], pair => pair[1..]);

    public static string Fold(string word) => Ascii.IsValid(word) ? word : string.Concat(word.Select(Fold));

    private static string Fold(char c)
    {
        if (Listed.TryGetValue(c, out var spelling))
        {
            return spelling;
        }

        var itself = c.ToString();
        if (char.IsAscii(c) || !(char.IsLetter(c) || char.IsNumber(c)) || Kept.Contains(c))
        {
            return itself;
        }

        var parts = itself.Normalize(NormalizationForm.FormKD);
        var plain = string.Concat(parts.Where(part => char.GetUnicodeCategory(part) != UnicodeCategory.NonSpacingMark));
        return Ascii.IsValid(plain) ? plain : itself;
    }
}
