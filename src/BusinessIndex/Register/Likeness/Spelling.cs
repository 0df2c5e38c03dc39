namespace BusinessIndex.Likeness;

/// <summary>Tells a slip of the keyboard from another word.</summary>
internal static class Spelling
{
    /// <summary>Whether one letter was added, dropped, changed or swapped with the next.</summary>
    public static bool IsOneSlipApart(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        if (Math.Abs(one.Length - other.Length) > 1)
        {
            return false;
        }

        var start = one.CommonPrefixLength(other);
        one = one[start..];
        other = other[start..];
        if (one.Length != other.Length)
        {
            return one.Length > other.Length ? one[1..].SequenceEqual(other) : other[1..].SequenceEqual(one);
        }

        if (one.IsEmpty)
        {
            return false;
        }

        var isSwap = one.Length > 1 && one[0] == other[1] && one[1] == other[0];
        var rest = isSwap ? 2 : 1;
        return one[rest..].SequenceEqual(other[rest..]);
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
