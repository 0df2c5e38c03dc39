using System.IO.Hashing;

namespace BusinessIndex.Web.Lookups;

/// <summary>The files of one release's index. It and each folder in it have a list of their checksums.</summary>
internal sealed class IndexFolder(string root)
{
    private const int HashBuffer = 1 << 18;

    public string Root { get; } = root;

    /// <summary>The documents and whole values of the last build that started afresh. Later months share them.</summary>
    public IndexFolder Base => new(Path.Join(Root, "base"));

    /// <summary>Those of the businesses that are new or have changed since then.</summary>
    public IndexFolder Patch => new(Path.Join(Root, "patch"));

    public List<IndexFolder> Parts => Directory.Exists(Patch.Root) ? [Base, Patch] : [Base];

    /// <summary>The folders of every part's shards, in order of document.</summary>
    public IEnumerable<string> Shards =>
        Parts.SelectMany(part => Directory.GetDirectories(part.Root).Order(StringComparer.Ordinal));

    public string Ubrns => Path.Join(Root, "ubrns");

    public string Documents => Path.Join(Root, "documents");

    public string FilledColumns => Path.Join(Root, "filled-columns");

    public string Hashes => Path.Join(Root, "hashes");

    public string FacetCells => Path.Join(Root, "facet-cells");

    public string FacetOptions => Path.Join(Root, "facet-options.json");

    public string Words => Path.Join(Root, "words");

    public string WordStarts => Path.Join(Root, "word-starts");

    public string WordRows => Path.Join(Root, "word-rows");

    public string Postcodes => Path.Join(Root, "postcodes");

    public string PostcodeRows => Path.Join(Root, "postcode-rows");

    public string WholeValues => Path.Join(Root, "whole-values.duckdb");

    public string[] AllNames => [.. Directory.GetFiles(Root, "names-*").Order(StringComparer.Ordinal)];

    private string Checksums => Path.Join(Root, "checksums");

    private IEnumerable<IndexFolder> Inner => Directory.GetDirectories(Root).Select(inner => new IndexFolder(inner));

    public string Names(int shard) => Path.Join(Root, $"names-{shard:D5}");

    public string Shard(int number) => Path.Join(Root, $"shard-{number:D5}");

    /// <summary>The folders in it must have been sealed.</summary>
    public void Seal() => File.WriteAllText(Checksums, Describe());

    /// <summary>Reads every byte: Lucene does not notice most damage, and would answer wrongly.</summary>
    public bool IsIntact()
    {
        try
        {
            return File.ReadAllText(Checksums) == Describe() && Inner.All(inner => inner.IsIntact());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or AggregateException)
        {
            return false;
        }
    }

    private static ulong HashOf(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.Read | FileShare.Delete);
        var hash = new XxHash3();
        var buffer = new byte[HashBuffer];
        int read;
        for (var offset = 0L; (read = RandomAccess.Read(file, buffer, offset)) > 0; offset += read)
        {
            hash.Append(buffer.AsSpan(0, read));
        }

        return hash.GetCurrentHashAsUInt64();
    }

    /// <summary>A folder in it counts by its own list, which was made while its files were still in memory.</summary>
    private string Describe()
    {
        var lines = Directory
            .GetFiles(Root)
            .Where(path => path != Checksums)
            .Concat(Inner.Select(inner => inner.Checksums))
            .AsParallel()
            .Select(path => $"{Path.GetRelativePath(Root, path)} {HashOf(path):x16}\n");
        return string.Concat(lines.AsEnumerable().Order(StringComparer.Ordinal));
    }
}
