using System.Numerics;
using System.Text;

namespace BusinessIndex.Queries;

/// <summary>Finds the names that a misspelt query may stand for: each of its words is there, or nearly.</summary>
internal sealed class NearMatcher : INameJudge
{
    private const int ShortestForOneSlip = 3;
    private const int ShortestForTwoSlips = 6;
    private const int BitsOfLength = 32;

    private readonly FoldedName _text = new();
    private readonly Word[] _words;

    public NearMatcher(string query)
    {
        _text.Fill(Encoding.UTF8.GetBytes(query));
        _words = [.. _text.Words().Select(word => new Word(word, FoldedName.AlphabetOf(word), SlipsAllowedIn(word)))];
    }

    /// <summary>False if the query has only numbers and initials, which are never taken for misspelt.</summary>
    public bool AllowsSlips => _words.Any(word => word.MostSlips > 0);

    /// <summary>The fewest slips, then the shorter text.</summary>
    public long? Rank(ReadOnlySpan<byte> name, ReadOnlySpan<byte> style)
    {
        var ofName = RankOf(name);
        var ofStyle = RankOf(style);
        return ofName is null || ofStyle < ofName ? ofStyle : ofName;
    }

    /// <summary>
    /// Letters added, dropped, changed or swapped with the next; more than the most if there are more.
    /// </summary>
    internal static int Slips(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other, int most)
    {
        if (Math.Abs(one.Length - other.Length) > most)
        {
            return most + 1;
        }

        var same = one.CommonPrefixLength(other);
        one = one[same..];
        other = other[same..];
        if (one.IsEmpty || other.IsEmpty)
        {
            return one.Length + other.Length;
        }

        if (most == 0)
        {
            return 1;
        }

        var isSwap = one.Length > 1 && other.Length > 1 && one[0] == other[1] && one[1] == other[0];
        var swapped = isSwap ? Slips(one[2..], other[2..], most - 1) : most;
        var changed = Slips(one[1..], other[1..], most - 1);
        var dropped = Slips(one[1..], other, most - 1);
        var added = Slips(one, other[1..], most - 1);
        return 1 + Math.Min(Math.Min(swapped, changed), Math.Min(dropped, added));
    }

    private static int SlipsAllowedIn(byte[] word) =>
        word.Length switch
        {
            < ShortestForOneSlip => 0,
            _ when word.Any(letter => char.IsAsciiDigit((char)letter)) => 0,
            < ShortestForTwoSlips => 1,
            _ => 2,
        };

    private long? RankOf(ReadOnlySpan<byte> text)
    {
        var alphabet = FoldedName.AlphabetOf(text);
        foreach (var word in _words)
        {
            if (BitOperations.PopCount(word.Alphabet & ~alphabet) > word.MostSlips)
            {
                return null;
            }
        }

        _text.Fill(text);
        var all = 0L;
        foreach (var word in _words)
        {
            var slips = FewestSlips(word);
            if (slips > word.MostSlips)
            {
                return null;
            }

            all += slips;
        }

        return (all << BitsOfLength) + _text.Length;
    }

    private int FewestSlips(Word word)
    {
        var fewest = _text.Find(word.Letters) == Fit.None ? word.MostSlips + 1 : 0;
        for (int start = 0, end; start < _text.Length && fewest > 0; start = end)
        {
            end = _text.EndOfWord(start);
            fewest = Math.Min(fewest, Slips(word.Letters, _text.Letters[start..end], word.MostSlips));
        }

        return fewest;
    }

    private sealed record Word(byte[] Letters, ulong Alphabet, int MostSlips);
}
