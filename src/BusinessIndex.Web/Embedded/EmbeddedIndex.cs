using BusinessIndex.Web.Searching;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Search.Similarities;

namespace BusinessIndex.Web.Embedded;

/// <summary>Searches one release's index in this process. It must not be disposed while a search runs.</summary>
internal sealed class EmbeddedIndex : ISearchIndex
{
    private readonly string _runId;
    private readonly TimeSpan _timeout;
    private readonly IndexReader _index;
    private readonly IndexReader _words;
    private readonly IndexSearcher _searcher;
    private readonly MappedArray<DocumentSummary> _summaries;
    private readonly Dictionary<Facet, FacetColumn> _facets;

    public EmbeddedIndex(IndexFolder folder, IEnumerable<Facet> facets, string runId, TimeSpan timeout)
    {
        _runId = runId;
        _timeout = timeout;
        _index = folder.OpenShards();
        _words = IndexFolder.OpenReader(folder.Words);
        _summaries = new MappedArray<DocumentSummary>(folder.Summaries);
        _facets = facets.ToDictionary(facet => facet, facet => new FacetColumn(folder, facet));
        _searcher = new IndexSearcher(_index) { Similarity = new BM25Similarity() };
    }

    public string Kind => "embedded";

    public bool IsDamaged { get; private set; }

    public Task<Hits> SearchAsync(Search search, CancellationToken cancel)
    {
        try
        {
            return Task.FromResult(IsDamaged ? throw Damage() : Run(search, new Deadline(_timeout, cancel)));
        }
        catch (IOException)
        {
            IsDamaged = true;
            throw Damage();
        }
    }

    public void Dispose()
    {
        _index.Dispose();
        _words.Dispose();
        _summaries.Dispose();
        foreach (var column in _facets.Values)
        {
            column.Dispose();
        }
    }

    private static BiException Damage() =>
        BiException.Failed(
            "A file of the search index has been damaged, so it is being built again. Try again shortly."
        );

    private Hits Run(Search search, Deadline deadline)
    {
        var counts = search.Selection is null ? null : new FacetCounts(search.Selection, _facets);
        var collector = new HitCollector(search, _summaries, counts, deadline);
        if (search.Query is null)
        {
            for (var document = 0; document < _summaries.Count; document++)
            {
                collector.Collect(document);
            }
        }
        else if (Translate(search, deadline) is { } query)
        {
            Collect(query, search, collector, deadline);
        }

        collector.EndBlock();
        return new Hits(_runId, collector.Total, [.. collector.Page().Select(document => EntryOf(document, deadline))])
        {
            Unfiltered = collector.Unfiltered,
            Counts = counts?.ByFacet() ?? [],
        };
    }

    private void Collect(Query query, Search search, HitCollector collector, Deadline deadline)
    {
        if (search.IsScored)
        {
            _searcher.Search(query, collector);
        }
        else
        {
            UnscoredSearch.Run(_searcher, query, collector, deadline);
        }
    }

    private Query? Translate(Search search, Deadline deadline)
    {
        try
        {
            var leaves = new LeafQueries(_summaries, new SpellingDictionary(_words, _index), search, deadline);
            return new QueryTranslator(leaves, search.Query!.NeedsAll).Translate(search.Query.Root);
        }
        catch (BooleanQuery.TooManyClausesException)
        {
            throw new Syntax.BadQueryException($"The query has more than {BooleanQuery.MaxClauseCount} words.");
        }
    }

    private Entry EntryOf(int document, Deadline deadline)
    {
        deadline.Step();
        var stored = _index.Document(document).GetBinaryValue(StoredEntry.FieldName);
        return StoredEntry.Read(_summaries[document].Ubrn, stored);
    }
}
