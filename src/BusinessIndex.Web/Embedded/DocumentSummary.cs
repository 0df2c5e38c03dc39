using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using BusinessIndex.Queries;

namespace BusinessIndex.Web.Embedded;

/// <summary>What ranking needs of a business, so that it never reads the stored entry.</summary>
/// <param name="Columns">A bit for each column of the entry that has a value.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct DocumentSummary(long Ubrn, int Columns, NameFingerprint Name, uint Style);

/// <summary>Enough of a name to tell whether it is, or starts with, what was typed.</summary>
/// <param name="Hash">Of its letters as search folds them; zero if it has none.</param>
/// <param name="Start">The first of those letters, a byte for each, the first lowest.</param>
/// <param name="AsWritten">A hash that tells LTD from LIMITED.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct NameFingerprint(uint Hash, uint Start, ushort AsWritten, ushort Length)
{
    public uint StartMask => Length >= sizeof(uint) ? uint.MaxValue : (1u << (8 * Length)) - 1;

    public static NameFingerprint Of(string name) => Of(Encoding.UTF8.GetBytes(name.Trim()), new FoldedName());

    /// <param name="folded">Room to work in.</param>
    public static NameFingerprint Of(ReadOnlySpan<byte> name, FoldedName folded)
    {
        folded.Fill(name);
        var letters = folded.Letters;
        if (letters.IsEmpty)
        {
            return default;
        }

        var start = 0u;
        for (var at = 0; at < Math.Min(letters.Length, sizeof(uint)); at++)
        {
            start |= (uint)letters[at] << (8 * at);
        }

        var asWritten = 0;
        foreach (var c in name)
        {
            asWritten = (asWritten * 31) + (c | ('a' - 'A'));
        }

        var length = (ushort)Math.Min(letters.Length, ushort.MaxValue);
        return new NameFingerprint((uint)XxHash3.HashToUInt64(letters) | 1, start, (ushort)asWritten, length);
    }
}
