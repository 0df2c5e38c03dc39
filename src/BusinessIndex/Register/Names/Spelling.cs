namespace BusinessIndex.Names;

/// <summary>Tells a slip of the keyboard from another word.</summary>
internal static class Spelling
{
    /// <summary>Letters added, dropped, changed or swapped with the next; more than the most if there are more.</summary>
    public static int Slips(ReadOnlySpan<char> one, ReadOnlySpan<char> other, int most)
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

    public static bool IsOneSlipApart(ReadOnlySpan<char> one, ReadOnlySpan<char> other) =>
        Slips(one, other, most: 1) == 1;

    /// <summary>The word, and all that a slip could make of it with capitals and digits. Some come twice.</summary>
    public static IEnumerable<string> OneSlipFrom(string word)
    {
        for (var at = 0; at <= word.Length; at++)
        {
            var (before, rest) = (word[..at], word[at..]);
            var after = rest.Length > 0 ? rest[1..] : "";
            yield return before + after;
            yield return rest is [var first, var second, .. var others] ? $"{before}{second}{first}{others}" : word;
            foreach (var letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789")
            {
                yield return $"{before}{letter}{rest}";
                yield return $"{before}{letter}{after}";
            }
        }
    }

    /// <summary>Numbers and initials are never misspelt: FUND 12 is not FUND 13, nor is AJB AJC.</summary>
    public static bool IsMisspelt(string one, string other)
    {
        var longer = Math.Max(one.Length, other.Length);
        if (longer < 4 || Math.Abs(one.Length - other.Length) > 2)
        {
            return false;
        }

        var isClose = IsOneSlipApart(one, other) || (longer >= 7 && IsTwoSlipsApart(one, other));
        return isClose && !PlainWords.HasDigit(one) && !PlainWords.HasDigit(other);
    }

    /// <summary>LIB for LIBERAL.</summary>
    public static bool IsCutShort(string one, string other)
    {
        var shorter = Math.Min(one.Length, other.Length);
        return shorter >= 3
            && one.AsSpan().CommonPrefixLength(other) == shorter
            && !PlainWords.HasDigit(one)
            && !PlainWords.HasDigit(other);
    }

    private static bool IsTwoSlipsApart(string one, string other) =>
        one[0] == other[0] && Fastenshtein.Levenshtein.Distance(one, other) <= 2;
}
