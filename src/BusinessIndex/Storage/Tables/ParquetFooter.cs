using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace BusinessIndex.Tables;

/// <summary>
/// The one part of a table that its pages' checksums do not cover. With a checksum of that too, a reader of a few rows
/// need not read the whole file.
/// </summary>
internal static class ParquetFooter
{
    private const string PageChecksums = "bi.page-checksums";

    /// <summary>The footer's length, then "PAR1".</summary>
    private const int TailBytes = 8;

    /// <summary>What a writer adds to the footer if it gives every page a checksum.</summary>
    public static IReadOnlyDictionary<string, string> Mark { get; } =
        new Dictionary<string, string> { [PageChecksums] = "crc32" };

    /// <summary>Null unless the file is Parquet with that mark.</summary>
    public static async Task<string?> ChecksumAsync(Stream file, CancellationToken cancel)
    {
        var tail = await ReadLastAsync(file, TailBytes, cancel);
        if (!tail.AsSpan().EndsWith("PAR1"u8) || tail.Length < TailBytes)
        {
            return null;
        }

        var footer = await ReadLastAsync(file, BinaryPrimitives.ReadUInt32LittleEndian(tail) + (long)TailBytes, cancel);
        var isMarked = footer.AsSpan().IndexOf(Encoding.UTF8.GetBytes(PageChecksums)) >= 0;
        return isMarked ? Convert.ToHexStringLower(SHA256.HashData(footer)) : null;
    }

    private static async Task<byte[]> ReadLastAsync(Stream file, long bytes, CancellationToken cancel)
    {
        var last = new byte[Math.Min(bytes, Math.Min(file.Length, Array.MaxLength))];
        file.Seek(-last.Length, SeekOrigin.End);
        await file.ReadExactlyAsync(last, cancel);
        return last;
    }
}
