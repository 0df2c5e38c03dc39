using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Views;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Indexing;

/// <summary>Opens a release's index from the cache, and builds it first if need be. It needs no server.</summary>
internal sealed class IndexOpener(Workspace workspace, IndexCache cache)
{
    // Each holds a shard in memory.
    private const int MostThreads = 3;

    private const long MostSortingBytes = 768 << 20;

    /// <param name="shelf">Remembers which tables have been checked.</param>
    /// <param name="cores">How many a build may use.</param>
    public async Task<ReleaseIndex> OpenAsync(
        CurrentRelease current,
        Shelf shelf,
        int cores,
        Action<StageProgress> report,
        CancellationToken cancel
    )
    {
        var release = current.Release;
        var folder = await cache.RequireAsync(release, BuildAsync, cancel);
        return new ReleaseIndex(folder, release.RunId);

        async Task BuildAsync(IndexFolder target, IndexFolder? earlier)
        {
            await shelf.CheckWholeAsync(release, Layout.Entries, cancel);
            var frugal = Within(workspace, MostSortingBytes);
            var threads = Math.Clamp(cores, 1, MostThreads);
            var builder = new IndexBuilder(frugal, target, report) { Threads = threads, Earlier = earlier };
            using (var tables = new LocalTables(frugal, shelf))
            using (var database = new LakeDatabase(tables, current, cancel))
            {
                var entries = await shelf.OpenAsync(release, Layout.Entries, cancel);

                // The facets' one thread takes up the time in which the builder waits for the disk.
                database.Execute("SET threads = 1");
                var indexing = Task.Run(() => builder.BuildAsync(release.Parts(Layout.Entries), cancel), cancel);
                await Task.WhenAll(indexing, new FacetWriter().WriteAsync(target, database, entries));
            }

            // The buffers are most of what the process holds, and will not be needed for a month.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>DuckDB runs beside an index here, so it spills to disk sooner than it does in a load.</summary>
    public static Workspace Within(Workspace workspace, long bytes) =>
        LoadSettings.MemoryOf(workspace.Settings) > bytes
            ? workspace with
            {
                Settings = workspace.Settings.With(LoadSettings.MemoryLimit.Key, $"{bytes >> 20}MB"),
            }
            : workspace;
}
