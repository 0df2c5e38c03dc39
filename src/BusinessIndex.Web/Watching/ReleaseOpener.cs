using BusinessIndex.Cloud.Elasticsearch;
using BusinessIndex.Configuration;
using BusinessIndex.Indexes;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Views;
using BusinessIndex.Web.Elastic;
using BusinessIndex.Web.Embedded;
using BusinessIndex.Web.Indexing;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Watching;

/// <summary>Readies a release for serving. The page always has the embedded index, and the API has that or the alias.</summary>
internal sealed class ReleaseOpener(Workspace workspace, IndexCache cache)
{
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
        var tables = new LocalTables(IndexOpener.Within(workspace, MostQueryBytes), shelf);
        var hasAlias = workspace.Settings.Has(IndexSettings.ElasticNodes);
        ISearchIndex? alias = hasAlias ? await OpenAliasAsync(current.Release, cancel) : null;
        var cores = isServing ? Environment.ProcessorCount / 2 : Environment.ProcessorCount;
        var index = await new IndexOpener(workspace, cache).OpenAsync(current, shelf, cores, report, cancel);
        var api = alias ?? new EmbeddedIndex(index, workspace.Settings.Get(ServeSettings.Timeout));
        return new ServedRelease(current, shelf, index, api, tables);
    }

    private async Task<AliasIndex> OpenAliasAsync(Release release, CancellationToken cancel)
    {
        var settings = workspace.Settings;
        _server ??= new ElasticConnection(new ElasticAccess(settings), settings.Get(IndexSettings.Timeout));
        var index = new AliasIndex(_server, workspace, release.RunId);
        await index.SearchAsync(new Search(Query: null, Offset: 0, Limit: 0), cancel);
        return index;
    }
}
