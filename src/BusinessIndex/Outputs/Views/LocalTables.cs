using System.Collections.Concurrent;
using BusinessIndex.Lakes;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Sql;

namespace BusinessIndex.Views;

/// <summary>
/// The lake's tables as DuckDB can read them: checked, and on the local disk. Those of a remote lake are downloaded
/// once, and kept until this is disposed.
/// </summary>
internal sealed class LocalTables(Workspace workspace, Shelf shelf, string? runId = null) : IDisposable
{
    private readonly ConcurrentDictionary<string, string> _localPaths = [];
    private readonly Lazy<TempFolder> _downloads = new(() => workspace.NewTempFolder(runId));

    public Workspace Workspace => workspace;

    public TempFolder NewTempFolder() => workspace.NewTempFolder(runId);

    /// <summary>What to write after FROM.</summary>
    public async Task<string> SqlOfAsync(Release release, string table, CancellationToken cancel)
    {
        await shelf.CheckWholeAsync(release, table, cancel);
        return await SqlOfAsync(release.Parts(table), cancel);
    }

    /// <summary>The same for parts that the caller has checked.</summary>
    public async Task<string> SqlOfAsync(IReadOnlyList<string> parts, CancellationToken cancel)
    {
        var lake = workspace.Lake;
        var remote = parts.Where(part => lake.LocalPath(part) is null && !_localPaths.ContainsKey(part)).ToList();
        var downloaded = remote.Count == 0 ? [] : await lake.FetchAsync(remote, _downloads.Value, cancel);
        foreach (var (part, file) in remote.Zip(downloaded))
        {
            _localPaths.TryAdd(part, file);
        }

        return DuckDb.ReadParquet(parts.Select(part => lake.LocalPath(part) ?? _localPaths[part]));
    }

    public void Dispose()
    {
        if (_downloads.IsValueCreated)
        {
            _downloads.Value.Dispose();
        }
    }
}
