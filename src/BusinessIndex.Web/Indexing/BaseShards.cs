using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Indexing;

/// <summary>
/// The documents of an earlier index, of which most serve again. Each is known by its UBRN and a hash of all that went
/// into it, so it does not matter what corrections, rollbacks or months lie between the two releases.
/// </summary>
internal sealed class BaseShards(IndexFolder folder)
{
    public const int NoDocument = -1;

    private readonly long[] _ubrns = ArrayFile.Read<long>(folder.Ubrns);
    private readonly ulong[] _hashes = ArrayFile.Read<ulong>(folder.Hashes);

    /// <summary>The folded names of each document.</summary>
    public TextLines Names { get; } = new TextLines(folder.AllNames);

    public int Count => _ubrns.Length;

    /// <summary>Makes the base of a fresh build fit to be used again. Its documents are the index's rows.</summary>
    public static void Finish(IndexFolder index, ulong[] hashes)
    {
        foreach (var file in index.AllNames.Append(index.Ubrns))
        {
            HardLinks.LinkOrCopy(file, Path.Join(index.Base.Root, Path.GetFileName(file)));
        }

        ArrayFile.Write(index.Base.Hashes, hashes);
    }

    /// <summary>Null if they are missing or damaged, which leaves nothing in the target.</summary>
    public static BaseShards? TryCopy(IndexFolder earlier, IndexFolder target)
    {
        Directory.CreateDirectory(target.Root);
        var files = Directory.Exists(earlier.Root)
            ? Directory.GetFiles(earlier.Root, "*", SearchOption.AllDirectories)
            : [];
        foreach (var file in files)
        {
            var copy = new FileInfo(Path.Join(target.Root, Path.GetRelativePath(earlier.Root, file)));
            copy.Directory!.Create();
            HardLinks.LinkOrCopy(file, copy.FullName);
        }

        if (target.IsIntact())
        {
            return new BaseShards(target);
        }

        Directory.Delete(target.Root, recursive: true);
        return null;
    }

    public int Find(long ubrn, ulong hash) =>
        Array.BinarySearch(_ubrns, ubrn) is >= 0 and var document && _hashes[document] == hash ? document : NoDocument;
}
