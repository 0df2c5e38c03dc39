using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace BusinessIndex.Likeness;

/// <summary>
/// Finds the names in a text, which may go on with T/A and a trading name, with a former name, or with C/O and an
/// agent's name, which is not the record's.
/// </summary>
internal static partial class NameReader
{
    /// <summary>Comparing two names takes the square of their length.</summary>
    private const int MostWords = 16;

    private const int MostMarkers = 3;
    private const string InCareOf = @"C ?[/\\] ?[O0]|C\.O(?=\.? )|F\.?A\.?O|ATTN";

    /// <summary>Returns whether the text goes on to name an agent.</summary>
    public static bool AddNames(List<Name> names, string text, NameRole role)
    {
        for (var markers = 0; !StartsWithAgent(text); markers++)
        {
            var marker = Marker().Match(text);
            if (!marker.Success || markers == MostMarkers)
            {
                AddName(names, text, role);
                return false;
            }

            AddName(names, text[..marker.Index], role);
            if (marker.Groups["agent"].Success)
            {
                break;
            }

            text = text[(marker.Index + marker.Length)..];
            role = marker.Groups["former"].Success ? NameRole.Former : NameRole.Trading;
        }

        return true;
    }

    public static bool StartsWithAgent(string text) => text.StartsWith("C/O", StringComparison.OrdinalIgnoreCase);

    private static void AddName(List<Name> names, string text, NameRole role)
    {
        var words = PlainWords.Of(text);
        JoinInitials(words);
        JoinPhrases(words);
        SplitCompassPoints(words);
        words.RemoveAll(word => word is "THE" or "AND");
        var beforeRemark = WordsBeforeRemark(words);
        AddName(names, words, role);
        if (beforeRemark is not null)
        {
            AddName(names, beforeRemark, role);
        }
    }

    /// <summary>
    /// A company's name ends in its legal form, so what follows in ZED LTD (IN LIQUIDATION) is a remark.
    /// </summary>
    private static List<string>? WordsBeforeRemark(List<string> words)
    {
        // LIMITED may also be a word of the name itself, which LTD never is.
        var form = words.IndexOf("LTD") is > 0 and var first
            ? first
            : words.FindLastIndex(word => Vocabulary.FormOf(word) != LegalForm.None);
        var hasRemark = form > 0 && form < words.Count - 1 && words[^1] is not ("PARTNERSHIP" or "COMPANY");
        return hasRemark ? words[..(form + 1)] : null;
    }

    private static void JoinPhrases(List<string> words)
    {
        for (var at = 0; at < words.Count - 1; at++)
        {
            if (Vocabulary.AsOneWord(words[at], words[at + 1]) is { } joined)
            {
                words[at] = joined;
                words.RemoveAt(at + 1);
            }
        }
    }

    /// <summary>Or NORTHEAST would pass for a slip for NORTHWEST.</summary>
    private static void SplitCompassPoints(List<string> words)
    {
        const int Split = 5;
        for (var at = 0; at < words.Count; at++)
        {
            var word = words[at];
            if (word is ['N' or 'S', 'O', _, 'T', 'H', 'E' or 'W', ..] && Vocabulary.IsCompassPoint(word[Split..]))
            {
                words[at] = word[Split..];
                words.Insert(at, word[..Split]);
            }
        }
    }

    private static void AddName(List<Name> names, List<string> words, NameRole role)
    {
        var form = TakeLegalForm(words);
        if (words.Count == 0)
        {
            return;
        }

        var name = new Name(role, form, [.. CollectionsMarshal.AsSpan(words)[..Math.Min(words.Count, MostWords)]]);
        if (!names.Exists(known => known.Letters == name.Letters))
        {
            names.Add(name);
        }
    }

    /// <summary>P. H. GILES is PH GILES, and A &amp; B is AB.</summary>
    private static void JoinInitials(List<string> words)
    {
        for (var first = 0; first < words.Count - 1; first++)
        {
            if (!IsInitial(words[first]))
            {
                continue;
            }

            while (first + 1 < words.Count && (IsInitial(words[first + 1]) || words[first + 1] == "AND"))
            {
                if (words[first + 1] != "AND")
                {
                    words[first] += words[first + 1];
                }

                words.RemoveAt(first + 1);
            }
        }
    }

    private static bool IsInitial(string word) => word.Length == 1 && char.IsLetter(word[0]);

    private static LegalForm TakeLegalForm(List<string> words)
    {
        var form = LegalForm.None;
        foreach (var ending in Vocabulary.Endings)
        {
            if (words.Count > ending.Words.Length && CollectionsMarshal.AsSpan(words).EndsWith(ending.Words))
            {
                words.RemoveRange(words.Count - ending.Words.Length, ending.Words.Length);
                form = ending.Form;
                break;
            }
        }

        // The first word is never a form: LIMITED EDITIONS.
        for (var at = words.Count - 1; at > 0; at--)
        {
            var found = Vocabulary.FormOf(words[at]);
            if (found != LegalForm.None)
            {
                words.RemoveAt(at);
                form = found;
            }
        }

        return form;
    }

    [GeneratedRegex(
        @"[ (,.-](?:T ?/ ?AS?|TRADING AS|(?<former>FORMERLY|PREVIOUSLY)(?: KNOWN AS)?|(?<agent>" + InCareOf + @"))\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Marker();
}
