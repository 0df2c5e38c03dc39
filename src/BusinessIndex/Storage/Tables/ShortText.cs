using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BusinessIndex.Tables;

/// <summary>
/// Most values fit one vector, which handles them with no call and no branch on their length. So a text is given as
/// its length, and a span that starts with it and runs on to the end of its buffer.
/// </summary>
internal static class ShortText
{
    public const int Width = 32;

    /// <summary>The text with all that follows it in a buffer; the text alone if it lies elsewhere.</summary>
    public static ReadOnlySpan<byte> RunningOn(ReadOnlySpan<byte> text, ReadOnlySpan<byte> buffer)
    {
        var offset = (nuint)
            Unsafe.ByteOffset(ref MemoryMarshal.GetReference(buffer), ref MemoryMarshal.GetReference(text));
        return offset < (nuint)buffer.Length ? buffer[(int)offset..] : text;
    }

    /// <summary>May write past the text's end, as far as the target has room.</summary>
    public static void Copy(ReadOnlySpan<byte> source, int length, Span<byte> target)
    {
        if (Fits(source, length) && target.Length >= Width)
        {
            Vector256.Create(source).CopyTo(target);
        }
        else
        {
            source[..length].CopyTo(target);
        }
    }

    public static bool Contains(ReadOnlySpan<byte> text, int length, byte wanted)
    {
        if (!Fits(text, length))
        {
            return text[..length].Contains(wanted);
        }

        var found = Vector256.Equals(Vector256.Create(text), Vector256.Create(wanted)).ExtractMostSignificantBits();
        return (found & BitsOf(length)) != 0;
    }

    private static bool Fits(ReadOnlySpan<byte> text, int length) => length <= Width && text.Length >= Width;

    private static uint BitsOf(int length) => (uint)((1UL << length) - 1);
}
