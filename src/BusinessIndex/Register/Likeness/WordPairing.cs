using System.Numerics;
using BusinessIndex.Names;

namespace BusinessIndex.Likeness;

/// <summary>
/// Pairs off the words of two names: equal ones first, then those run together, misspelt or shortened.
/// </summary>
internal sealed class WordPairing
{
    public WordPairing(Name own, Name other)
    {
        Own = new Side(own.Stems);
        Other = new Side(other.Stems);
        if (own.Letters == other.Letters)
        {
            Own.Take(0, own.Stems.Length - 1);
            Other.Take(0, other.Stems.Length - 1);
            return;
        }

        PairSingly(string.Equals);
        PairSingly(Numerals.AreLetterAndNumber);
        PairRuns(Own, Other, IsRunTogether);
        PairRuns(Other, Own, IsRunTogether);
        var ownExact = Own.Paired;
        var otherExact = Other.Paired;
        PairSingly(IsSlipFor);
        Own.Respelt = Own.Paired & ~ownExact;
        Other.Respelt = Other.Paired & ~otherExact;
        PairSingly(Spelling.IsCutShort);
        PairRuns(Own, Other, IsInitialsOf);
        PairRuns(Other, Own, IsInitialsOf);
        IsLoose = Own.Paired != ownExact;
    }

    private delegate bool RunTest(string word, ReadOnlySpan<string> run);

    public Side Own { get; }

    public Side Other { get; }

    /// <summary>Whether any pair is of words that are misspelt or shortened.</summary>
    public bool IsLoose { get; }

    /// <summary>MIDCO is one letter from BIDCO, but is another company of the group.</summary>
    private static bool IsSlipFor(string one, string other) =>
        Spelling.IsMisspelt(one, other) && !(Vocabulary.IsGroupWord(one) && Vocabulary.IsGroupWord(other));

    private static bool IsRunTogether(string word, ReadOnlySpan<string> run)
    {
        var rest = word.AsSpan();
        foreach (var part in run)
        {
            if (!rest.StartsWith(part))
            {
                return false;
            }

            rest = rest[part.Length..];
        }

        return rest.IsEmpty;
    }

    private static bool IsInitialsOf(string word, ReadOnlySpan<string> run)
    {
        var fits = word.Length == run.Length && !PlainWords.HasDigit(word);
        for (var at = 0; fits && at < run.Length; at++)
        {
            fits = word[at] == run[at][0];
        }

        return fits;
    }

    /// <summary>Pairs a word of one side with two or more neighbours of the other.</summary>
    private static void PairRuns(Side single, Side several, RunTest fits)
    {
        for (var at = 0; at < single.Stems.Length; at++)
        {
            for (var first = 0; first < several.Stems.Length && single.IsFree(at); first++)
            {
                if (several.Stems[first][0] != single.Stems[at][0] || !several.IsFree(first))
                {
                    continue;
                }

                for (var last = first + 1; last < several.Stems.Length && several.IsFree(last); last++)
                {
                    if (fits(single.Stems[at], several.Stems.AsSpan(first..(last + 1))))
                    {
                        single.Take(at, at);
                        several.Take(first, last);
                        break;
                    }
                }
            }
        }
    }

    private void PairSingly(Func<string, string, bool> fits)
    {
        for (var own = 0; own < Own.Stems.Length; own++)
        {
            for (var other = 0; other < Other.Stems.Length && Own.IsFree(own); other++)
            {
                if (Other.IsFree(other) && fits(Own.Stems[own], Other.Stems[other]))
                {
                    Own.Take(own, own);
                    Other.Take(other, other);
                }
            }
        }
    }

    /// <summary>One name's words, and which of them have found a partner.</summary>
    internal sealed class Side(string[] stems)
    {
        public string[] Stems => stems;

        /// <summary>A bit for each word.</summary>
        public int Paired { get; private set; }

        /// <summary>A bit for each word whose partner is spelt a little differently.</summary>
        public int Respelt { get; set; }

        public int FreeCount => stems.Length - BitOperations.PopCount((uint)Paired);

        public bool IsFree(int word) => (Paired & (1 << word)) == 0;

        public void Take(int first, int last) => Paired |= (2 << last) - (1 << first);

        public bool HasFree(Func<string, bool> test)
        {
            for (var word = 0; word < stems.Length; word++)
            {
                if (IsFree(word) && test(stems[word]))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
