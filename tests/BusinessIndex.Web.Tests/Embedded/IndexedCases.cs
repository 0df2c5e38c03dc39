using System.Text.Json.Nodes;
using BusinessIndex.Web.Indexing;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Tests.Embedded;

/// <summary>The businesses of search-cases.json, in an embedded index of several shards.</summary>
public sealed class IndexedCases : IAsyncLifetime, IDisposable
{
    private readonly TestLake _lake = new();

    public static JsonNode Cases { get; } =
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/data/elasticsearch/search-cases.json")))!;

    internal ReleaseIndex Index { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Directory.CreateDirectory(_lake[""]);
        EntryFile.Write(_lake["entries.parquet"], Cases["documents"]!.AsArray()!, rowGroupRows: 4);
        var folder = new IndexFolder(Directory.CreateDirectory(_lake["index"]).FullName);
        var builder = new IndexBuilder(_lake.Workspace, folder, _ => { }) { Threads = 2, RowsPerShard = 8 };
        await builder.BuildAsync(["entries.parquet"], default);
        FacetTable.Write(folder, options: [], cells: []);
        Index = new ReleaseIndex(folder, "run");
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Index.Dispose();
        _lake.Dispose();
    }
}
