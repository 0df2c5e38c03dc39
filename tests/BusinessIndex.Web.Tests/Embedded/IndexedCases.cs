using System.Text.Json.Nodes;
using BusinessIndex.Lakes;
using BusinessIndex.Web.Embedded;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Tests.Embedded;

/// <summary>The businesses of search-cases.json, in an embedded index of several shards.</summary>
public sealed class IndexedCases : IAsyncLifetime, IDisposable
{
    private readonly TempFolder _temp = new();

    public static JsonNode Cases { get; } =
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/data/elasticsearch/search-cases.json")))!;

    internal EmbeddedIndex Index { get; private set; } = null!;

    private IndexFolder Folder => new(Directory.CreateDirectory(_temp["index"]).FullName);

    public async Task InitializeAsync()
    {
        EntryFile.Write(_temp["entries.parquet"], Cases["documents"]!.AsArray()!, rowGroupRows: 4);
        var builder = new IndexBuilder(new FolderLake(_temp.Path), Folder, Facets.All, _ => { })
        {
            Threads = 2,
            RowsPerShard = 8,
        };
        await builder.BuildAsync(["entries.parquet"], default);
        Index = Open(TimeSpan.FromMinutes(1));
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Index.Dispose();
        _temp.Dispose();
    }

    internal EmbeddedIndex Open(TimeSpan timeout) => new(Folder, Facets.All, "run", timeout);
}
