using BusinessIndex.Cloud.Elasticsearch;
using BusinessIndex.Configuration;
using BusinessIndex.Indexes;
using BusinessIndex.Lakes;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Views;
using BusinessIndex.Web.Elastic;
using BusinessIndex.Web.Embedded;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Watching;

/// <summary>Readies a release for serving, from the embedded index or the alias.</summary>
internal sealed class ReleaseOpener(Workspace workspace, IndexCache cache)
{
    // Each holds a shard in memory.
    private const int MostThreads = 3;

    private const long MostQueryBytes = 1L << 30;
    private ElasticConnection? _server;

    /// <param name="isServing">Requests are being answered meanwhile, and need some of the cores.</param>
    public async Task<ServedRelease> OpenAsync(
        CurrentRelease current,
        bool isServing,
        Action<StageProgress> report,
        CancellationToken cancel
    )
    {
        var shelf = new Shelf(workspace.Lake, new BloomFilters());
        var tables = new LocalTables(workspace with { Settings = ForQueries(workspace.Settings) }, shelf);
        if (workspace.Settings.Has(IndexSettings.ElasticNodes))
        {
            return new ServedRelease(current, shelf, await OpenAliasAsync(current.Release, cancel), tables);
        }

        var cores = isServing ? Environment.ProcessorCount / 2 : Environment.ProcessorCount;
        var threads = Math.Clamp(cores, 1, MostThreads);
        var release = current.Release;

        // A remote table would have to be downloaded to be checked, so that waits until something reads it.
        var check = workspace.Lake.LocalPath("") is null ? Task.CompletedTask : Task.Run(CheckEntriesAsync, cancel);
        var folder = await cache.RequireAsync(release, BuildAsync, cancel);
        await check;
        var timeout = workspace.Settings.Get(ServeSettings.Timeout);
        return new ServedRelease(current, shelf, new EmbeddedIndex(folder, Facets.All, release.RunId, timeout), tables);

        Task CheckEntriesAsync() => shelf.OpenAsync(release, Layout.Entries, cancel);

        async Task BuildAsync(IndexFolder target)
        {
            await check;
            await CheckEntriesAsync();
            var builder = new IndexBuilder(workspace.Lake, target, Facets.All, report) { Threads = threads };
            await builder.BuildAsync(release.Parts(Layout.Entries), cancel);

            // The buffers are most of what the process holds, and will not be needed for a month.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>Several queries may run at once beside the index, so each spills to disk sooner than a load does.</summary>
    private static Settings ForQueries(Settings settings) =>
        LoadSettings.MemoryOf(settings) > MostQueryBytes
            ? settings.With(LoadSettings.MemoryLimit.Key, $"{MostQueryBytes >> 20}MB")
            : settings;

    private async Task<AliasIndex> OpenAliasAsync(Release release, CancellationToken cancel)
    {
        var settings = workspace.Settings;
        _server ??= new ElasticConnection(new ElasticAccess(settings), settings.Get(IndexSettings.Timeout));
        var index = new AliasIndex(_server, workspace, release.RunId);
        await index.SearchAsync(new Search(Query: null, Offset: 0, Limit: 0), cancel);
        return index;
    }
}
