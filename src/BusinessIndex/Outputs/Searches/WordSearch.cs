namespace BusinessIndex.Searches;

/// <summary>Looks for letters among the words of a name.</summary>
internal static class WordSearch
{
    /// <summary>Words if the name has the word or its stem, and Begun if the word only begins one of the name's.</summary>
    public static Fit Find(PackedName name, TypedWord word)
    {
        var written = Find(name.Written, word.Text);
        return written <= Fit.Words || Find(name.Standard, word.Stem) <= Fit.Words ? Fit.Words : written;
    }

    /// <summary>
    /// How well the letters occur from the start of a word. They may run over spaces, but must then end with a word:
    /// OAK is in O A K TIMBER, but not in O A KING.
    /// </summary>
    public static Fit Find(ReadOnlySpan<char> words, string letters)
    {
        var best = Fit.None;
        for (var start = 0; start < words.Length; start++)
        {
            if (words[start] != letters[0] || (start > 0 && words[start - 1] != ' '))
            {
                continue;
            }

            var end = start + Reach(words[start..], letters);
            if (end > start && (end == words.Length || words[end] == ' '))
            {
                return start > 0 ? Fit.Words
                    : end == words.Length ? Fit.Exact
                    : Fit.Start;
            }

            best = end - start == letters.Length ? Fit.Begun : best;
        }

        return best;
    }

    /// <summary>How much of the words it takes to spell the letters; 0 if they start otherwise.</summary>
    private static int Reach(ReadOnlySpan<char> words, string letters)
    {
        var at = 0;
        foreach (var letter in letters)
        {
            at += at < words.Length && words[at] == ' ' ? 1 : 0;
            if (at == words.Length || words[at++] != letter)
            {
                return 0;
            }
        }

        return at;
    }
}
