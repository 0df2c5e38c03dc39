using System.Runtime.Intrinsics;

namespace BusinessIndex.Tables;

/// <summary>Lists of places in a buffer, eight at a time.</summary>
internal static class Offsets
{
    public static void Shift(ReadOnlySpan<int> offsets, int by, Span<int> shifted)
    {
        var at = 0;
        for (; at + Vector256<int>.Count <= offsets.Length; at += Vector256<int>.Count)
        {
            (Vector256.Create(offsets[at..]) + Vector256.Create(by)).CopyTo(shifted[at..]);
        }

        for (; at < offsets.Length; at++)
        {
            shifted[at] = offsets[at] + by;
        }
    }

    /// <summary>Makes a mark other than zero wherever a start and its end differ.</summary>
    public static void MarkGaps(ReadOnlySpan<int> starts, ReadOnlySpan<int> ends, Span<int> marks)
    {
        var at = 0;
        for (; at + Vector256<int>.Count <= starts.Length; at += Vector256<int>.Count)
        {
            var gaps = Vector256.Create(ends[at..]) - Vector256.Create(starts[at..]);
            (gaps | Vector256.Create<int>(marks[at..])).CopyTo(marks[at..]);
        }

        for (; at < starts.Length; at++)
        {
            marks[at] |= ends[at] - starts[at];
        }
    }

    /// <summary>Whether none is more than one past the one before it.</summary>
    public static bool RiseByAtMostOne(ReadOnlySpan<int> offsets)
    {
        var at = 1;
        for (; at + Vector256<int>.Count <= offsets.Length; at += Vector256<int>.Count)
        {
            var rises = Vector256.Create(offsets[at..]) - Vector256.Create(offsets[(at - 1)..]);
            if (Vector256.GreaterThanAny(rises, Vector256<int>.One))
            {
                return false;
            }
        }

        while (at < offsets.Length && offsets[at] - offsets[at - 1] <= 1)
        {
            at++;
        }

        return at == offsets.Length;
    }

    /// <summary>Whether two lists of one length are the same but for a shift.</summary>
    public static bool AreInStep(ReadOnlySpan<int> one, ReadOnlySpan<int> other)
    {
        var by = other[0] - one[0];
        var at = 1;
        for (; at + Vector256<int>.Count <= one.Length; at += Vector256<int>.Count)
        {
            if (Vector256.Create(one[at..]) + Vector256.Create(by) != Vector256.Create(other[at..]))
            {
                return false;
            }
        }

        while (at < one.Length && one[at] + by == other[at])
        {
            at++;
        }

        return at == one.Length;
    }
}
