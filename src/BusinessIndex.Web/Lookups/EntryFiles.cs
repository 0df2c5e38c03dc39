using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace BusinessIndex.Web.Lookups;

/// <summary>
/// The <see cref="StoredEntry"/> of each document of one shard, end to end in one file, with their bounds in another.
/// Lucene's stored fields are slower to write.
/// </summary>
internal sealed class EntryFiles(string shard) : IDisposable
{
    public const string EntriesName = "entries";

    /// <summary>Zero, and then where each entry ends.</summary>
    public const string BoundsName = "entry-bounds";

    private readonly SafeFileHandle _entries = Open(shard, EntriesName);
    private readonly SafeFileHandle _bounds = Open(shard, BoundsName);

    public byte[] Read(int document)
    {
        Span<long> bounds = stackalloc long[2];
        ReadAll(_bounds, MemoryMarshal.AsBytes(bounds), (long)document * sizeof(long));
        var entry = bounds[1] - bounds[0] is > 0 and <= int.MaxValue and var length
            ? new byte[length]
            : throw Damaged();
        ReadAll(_entries, entry, bounds[0]);
        return entry;
    }

    public void Dispose()
    {
        _entries.Dispose();
        _bounds.Dispose();
    }

    private static SafeFileHandle Open(string shard, string name) =>
        File.OpenHandle(Path.Join(shard, name), share: FileShare.Read | FileShare.Delete);

    private static void ReadAll(SafeFileHandle file, Span<byte> bytes, long offset)
    {
        if (offset < 0 || RandomAccess.Read(file, bytes, offset) < bytes.Length)
        {
            throw Damaged();
        }
    }

    private static IOException Damaged() => new("A file of stored entries has been changed or cut short.");
}
