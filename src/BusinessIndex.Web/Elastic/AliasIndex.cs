using System.Collections.Concurrent;
using System.Text.Json;
using BusinessIndex.Cloud.Elasticsearch;
using BusinessIndex.Configuration;
using BusinessIndex.Indexes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Elastic;

/// <summary>Searches the Elasticsearch alias. Each answer comes from one request, and so from one index.</summary>
internal sealed class AliasIndex(ElasticConnection server, Workspace workspace, string runId) : ISearchIndex
{
    private readonly string _alias = IndexSettings.AliasOf(workspace.Settings, IndexSettings.ElasticAlias);
    private readonly TimeSpan _timeout = workspace.Settings.Get(ServeSettings.Timeout);
    private readonly ConcurrentDictionary<string, string> _releaseOfIndex = [];

    public string Kind => "elasticsearch";

    public async Task<Hits> SearchAsync(Search search, CancellationToken cancel)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(SearchBody.Of(search, _timeout));
        var request = new ServerRequest("POST", $"{_alias}/_search", body);

        // The server's own words may quote the query, so they must not get into an error that is logged.
        var answer = await server.SendAsync(request, cancel, one => one.Status is >= 400 and not (401 or 403));
        RequireWhole(answer);
        var found = answer["hits", "hits"].EnumerateArray().ToList();
        var total = answer["hits", "total", "value"].GetInt64();
        var release = found.Count == 0 ? runId : await ReleaseOfAsync($"{found[0].GetProperty("_index")}", cancel);
        return new Hits(release, total, found.ConvertAll(EntryOf));
    }

    private static Entry EntryOf(JsonElement hit)
    {
        var source = hit.GetProperty("_source");
        string[] ItemsOf(string column) =>
            ElasticAnswer.At(source, column) switch
            {
                { ValueKind: JsonValueKind.Undefined or JsonValueKind.Null } => [],
                { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select(item => $"{item}")],
                var value => [$"{value}"],
            };
        return new Entry(source.GetProperty("id").GetInt64(), Array.ConvertAll(Entry.ApiColumns, ItemsOf));
    }

    private void RequireWhole(ElasticAnswer answer)
    {
        if (answer.Status == 400)
        {
            throw new BadQueryException($"Elasticsearch refused the query: {ElasticAnswer.Describe(answer["error"])}");
        }

        if (answer.Status == 404)
        {
            throw BiException.Failed(
                $"{server.Where} has no alias {_alias}. Load it with 'bi index', or set es.index."
            );
        }

        if (answer["timed_out"].ValueKind == JsonValueKind.True)
        {
            throw QueryLimits.TooSlow(_timeout);
        }

        if (answer.Status != 200 || $"{answer["_shards", "failed"]}" != "0")
        {
            var why = answer.Status == 200 ? "some shards failed" : $"{answer.Status} {answer["error", "type"]}".Trim();
            throw BiException.Failed($"{server.Where} could not search {_alias}: {why}. Check the cluster's health.");
        }
    }

    // The alias moves a moment after a release is published, and later still if that step failed.
    private async Task<string?> ReleaseOfAsync(string index, CancellationToken cancel)
    {
        if (_releaseOfIndex.TryGetValue(index, out var known))
        {
            return known;
        }

        var pointer = (await ReleaseCatalog.CurrentAsync(workspace.Lake, cancel)).Pointer;
        foreach (var release in pointer.History.Select(publication => publication.RunId).Reverse().Distinct())
        {
            var ids = await IndexNames.IdsOfAsync(workspace.Lake, release, cancel);
            if (ids.Any(id => index == $"{_alias}-{id}"))
            {
                return _releaseOfIndex.GetOrAdd(index, release);
            }
        }

        return null;
    }
}
