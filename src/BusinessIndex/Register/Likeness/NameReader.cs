using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using BusinessIndex.Names;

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

    public static bool StartsWithAgent(string text) => AgentFirst().IsMatch(text);

    private static void AddName(List<Name> names, string text, NameRole role)
    {
        var words = PlainWords.Of(text);
        StandardWords.Tidy(words);
        var beforeRemark = WordsBeforeRemark(words);
        AddName(names, words, role);
        if (beforeRemark is not null)
        {
            AddName(names, beforeRemark, role);
        }

        if (Vocabulary.SpellSigns(text) is var spelt && spelt != text)
        {
            AddName(names, spelt, role);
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

    private static void AddName(List<Name> names, List<string> words, NameRole role)
    {
        var form = StandardWords.TakeLegalForm(words);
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

    [GeneratedRegex(
        @"[ (,.-](?:T ?/ ?AS?|TRADING AS|(?<former>FORMERLY|PREVIOUSLY)(?: KNOWN AS)?|(?<agent>" + InCareOf + @"))\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Marker();

    // C.O. and FAO are left out, since a firm's own name may start with such initials.
    [GeneratedRegex(@"^\(?(?:C/O|(?:C ?[/\\] ?[O0]|ATTN)\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AgentFirst();
}
