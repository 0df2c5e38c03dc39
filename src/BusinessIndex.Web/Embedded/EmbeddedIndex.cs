using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;
using Lucene.Net.Search;

namespace BusinessIndex.Web.Embedded;

/// <summary>Answers the API's queries from one release's index, in this process.</summary>
internal sealed class EmbeddedIndex(ReleaseIndex index, TimeSpan timeout) : ISearchIndex
{
    private readonly SteadySearcher _searcher = new(index);

    public string Kind => "embedded";

    public Task<Hits> SearchAsync(Search search, CancellationToken cancel) =>
        Task.FromResult(index.Read(() => Run(search, new Deadline(timeout, cancel))));

    private Hits Run(Search search, Deadline deadline)
    {
        if (search.Query is null)
        {
            return HitsOf(index.Rows, Enumerable.Range(0, index.Rows).Skip(search.Offset).Take(search.Limit), deadline);
        }

        var collector = new HitCollector(index, search, deadline);
        if (Translate(search.Query, deadline) is { } query)
        {
            _searcher.Search(query, collector);
        }

        return HitsOf(collector.Total, collector.Page(), deadline);
    }

    private Query? Translate(ParsedQuery query, Deadline deadline)
    {
        try
        {
            return new QueryTranslator(new LeafQueries(index, query.NeedsAll, deadline), query.NeedsAll).Translate(
                query.Root
            );
        }
        catch (BooleanQuery.TooManyClausesException)
        {
            throw new BadQueryException($"The query has more than {BooleanQuery.MaxClauseCount} words.");
        }
    }

    private Hits HitsOf(long total, IEnumerable<int> rows, Deadline deadline)
    {
        return new Hits(index.RunId, total, [.. rows.Select(EntryAt)]);

        Entry EntryAt(int row)
        {
            deadline.Step();
            return index.EntryAt(row);
        }
    }
}
