using System.IO.Hashing;
using BusinessIndex.Web.Searching;
using Lucene.Net.Index;
using Lucene.Net.Store;
using Directory = System.IO.Directory;

namespace BusinessIndex.Web.Embedded;

/// <summary>The files of one release's index, with a list of their checksums.</summary>
internal sealed class IndexFolder(string root)
{
    private const int HashBuffer = 1 << 18;

    public string Root { get; } = root;

    public string Summaries => Path.Join(Root, "summaries");

    public string Words => Path.Join(Root, "words");

    private string Checksums => Path.Join(Root, "checksums");

    /// <summary>
    /// Not MMapDirectory: in this version of Lucene.Net it is several times slower, and a mapped file that is cut
    /// short kills the process.
    /// </summary>
    public static DirectoryReader OpenReader(string folder) =>
        DirectoryReader.Open(new NIOFSDirectory(new DirectoryInfo(folder), NoLockFactory.GetNoLockFactory()));

    public string FacetOptions(Facet facet) => Path.Join(Root, $"facet-{facet.Key}");

    public string FacetKeys(Facet facet) => FacetOptions(facet) + ".json";

    public string Shard(int number) => Path.Join(Root, $"shard-{number:D5}");

    /// <summary>Every shard as one index, in order.</summary>
    public MultiReader OpenShards()
    {
        var shards = Directory.GetDirectories(Root, "shard-*").Order(StringComparer.Ordinal);
        return new MultiReader([.. shards.Select(OpenReader)]);
    }

    public void Seal() => File.WriteAllText(Checksums, Describe());

    /// <summary>Reads every byte: Lucene does not notice most damage, and would answer wrongly.</summary>
    public bool IsIntact()
    {
        try
        {
            return File.ReadAllText(Checksums) == Describe();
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

    private string Describe()
    {
        var lines = Directory
            .GetFiles(Root, "*", SearchOption.AllDirectories)
            .Where(path => path != Checksums)
            .AsParallel()
            .Select(path => $"{Path.GetRelativePath(Root, path)} {HashOf(path):x16}\n");
        return string.Concat(lines.AsEnumerable().Order(StringComparer.Ordinal));
    }
}
