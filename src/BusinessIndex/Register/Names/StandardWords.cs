using System.Runtime.InteropServices;

namespace BusinessIndex.Names;

/// <summary>The steps from a name's <see cref="PlainWords"/> to those by which it is compared with another.</summary>
internal static class StandardWords
{
    /// <summary>Makes one word of initials and of some phrases, and drops THE and AND.</summary>
    public static void Tidy(List<string> words)
    {
        JoinInitials(words);
        JoinPhrases(words);
        SplitCompassPoints(words);
        words.RemoveAll(word => word is "THE" or "AND");
    }

    /// <summary>Removes the legal form from tidied words, wherever it stands.</summary>
    public static LegalForm TakeLegalForm(List<string> words)
    {
        var (ending, form) = EndingOf(words);
        words.RemoveRange(words.Count - ending.Length, ending.Length);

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

    /// <summary>
    /// Removes the last of some plain words if they can only be a legal form, and returns their letters.
    /// PAC and the like stay, since they may be a word of the name.
    /// </summary>
    public static string TakeEnding(List<string> words)
    {
        var count = words switch
        {
            [_, .., var last] when Vocabulary.FormOf(last) != LegalForm.None => 1,
            [_, .., [var first], [var second], [var third]]
                when Vocabulary.FormOf($"{first}{second}{third}") != LegalForm.None => 3,
            _ => EndingOf(words).Words.Length is > 1 and var length ? length : 0,
        };
        var ending = string.Concat(CollectionsMarshal.AsSpan(words)[^count..]);
        words.RemoveRange(words.Count - count, count);
        return ending;
    }

    /// <summary>The words that tell something, each in its standard form.</summary>
    public static string[] StemsOf(string[] words)
    {
        var stems = new List<string>(words.Length);
        foreach (var word in words)
        {
            if (Vocabulary.IsSilent(word))
            {
                continue;
            }

            var stem = Vocabulary.StemOf(word);
            if (stems is [.., "NO" or "NUMBER"] && (stem.Length == 1 || PlainWords.HasDigit(stem)))
            {
                stems.RemoveAt(stems.Count - 1);
            }

            stems.Add(stem);
        }

        return stems.Count > 0 ? [.. stems] : words;
    }

    private static (string[] Words, LegalForm Form) EndingOf(List<string> words)
    {
        foreach (var ending in Vocabulary.Endings)
        {
            var fits = words.Count > ending.Words.Length && words[^1] == ending.Words[^1];
            if (fits && CollectionsMarshal.AsSpan(words).EndsWith(ending.Words))
            {
                return ending;
            }
        }

        return ([], LegalForm.None);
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
}
