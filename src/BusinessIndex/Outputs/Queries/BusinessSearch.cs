using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Queries;

public sealed record SearchRequest(
    string Text,
    int Limit,
    string? Postcode = null,
    string? Industry = null,
    string? Status = null
);

/// <param name="Total">How many entries fit, of which <paramref name="Hits"/> are the best.</param>
public sealed record SearchResult(string RunId, string? Period, long Total, IReadOnlyList<SearchHit> Hits)
{
    /// <summary>If nothing fits, a few businesses whose names are spelt nearly as typed.</summary>
    public IReadOnlyList<SearchHit> Near { get; init; } = [];
}

public sealed record SearchHit(
    long Ubrn,
    string? BusinessName,
    string? TradingStyle,
    string? PostCode,
    string? IndustryCode,
    string? TradingStatus,
    string? CompanyNo
);

/// <summary>Finds businesses in the current release by reading every name.</summary>
public static class BusinessSearch
{
    public const int MostHits = 100_000;

    private const int MostNear = 5;

    /// <summary>Those of an entry that a search reads.</summary>
    internal static readonly string[] Columns =
    [
        "id",
        "BusinessName",
        "TradingStyle",
        "PostCode",
        "IndustryCode",
        "TradingStatus",
        "CompanyNo",
    ];

    public static async Task<SearchResult> RunAsync(ILake lake, SearchRequest request, CancellationToken cancel)
    {
        RefuseBadRequest(request, mayBeEmpty: false);
        var release = (await ReleaseCatalog.CurrentAsync(lake, cancel)).Release;
        return await RunAsync(release, await TableScan.OfAsync(lake, release, Layout.Entries, cancel), request);
    }

    /// <summary>Whether the request has a text or a filter, without which everything fits.</summary>
    internal static bool Narrows(SearchRequest request) =>
        !string.IsNullOrWhiteSpace(request.Text) || FiltersOf(request).Count > 0;

    /// <summary>The UBRN of every entry that fits, the best first, whatever the request's limit.</summary>
    internal static async Task<List<long>> RankAllAsync(TableScan entries, SearchRequest request)
    {
        RefuseBadRequest(request, mayBeEmpty: true);
        var all = new Leaders(int.MaxValue);
        await JudgeAsync(entries, FiltersOf(request), () => new NameMatcher(request.Text), all);
        return all.InOrder();
    }

    /// <param name="entries">Some or all of the release's, with its <see cref="Columns"/>.</param>
    internal static async Task<SearchResult> RunAsync(Release release, TableScan entries, SearchRequest request)
    {
        RefuseBadRequest(request, mayBeEmpty: true);
        var filters = FiltersOf(request);
        var best = new Leaders(request.Limit);
        var total = await JudgeAsync(entries, filters, () => new NameMatcher(request.Text), best);
        var near = new Leaders(Math.Min(request.Limit, MostNear));
        if (total == 0 && new NearMatcher(request.Text).AllowsSlips)
        {
            await JudgeAsync(entries, filters, () => new NearMatcher(request.Text), near);
        }

        return new SearchResult(release.RunId, release.Period, total, await HitsAsync(entries, best))
        {
            Near = await HitsAsync(entries, near),
        };
    }

    /// <summary>Offers every entry that fits to the leaders, and counts them.</summary>
    private static async Task<long> JudgeAsync(
        TableScan entries,
        List<SearchFilter> filters,
        Func<INameJudge> newJudge,
        Leaders best
    )
    {
        var counts = await entries.MapAsync(
            (file, group) =>
            {
                var judge = newJudge();
                return NameBatch.Read(file, group, filters).Sum(batch => Judge(batch, judge, best));
            }
        );
        return counts.Sum();
    }

    private static async Task<List<SearchHit>> HitsAsync(TableScan entries, Leaders best)
    {
        var ubrns = best.InOrder();
        var rows = await entries.FindAsync([new Wanted("id", ubrns)], Columns);
        var hits = rows.Select(HitOf).ToDictionary(hit => hit.Ubrn);
        return ubrns.ConvertAll(ubrn => hits[ubrn]);
    }

    private static SearchHit HitOf(Row row) =>
        new(
            row.Key("id"),
            row["BusinessName"],
            row["TradingStyle"],
            row["PostCode"],
            row["IndustryCode"],
            row["TradingStatus"],
            row["CompanyNo"]
        );

    private static List<SearchFilter> FiltersOf(SearchRequest request)
    {
        var filters = new List<SearchFilter>();
        if (request.Postcode is not null)
        {
            filters.Add(SearchFilter.Postcode(request.Postcode));
        }

        if (request.Industry is not null)
        {
            filters.Add(SearchFilter.Industry(request.Industry));
        }

        if (request.Status is not null)
        {
            filters.Add(SearchFilter.Status(request.Status));
        }

        return filters;
    }

    private static void RefuseBadRequest(SearchRequest request, bool mayBeEmpty)
    {
        if (request.Limit is < 1 or > MostHits)
        {
            throw BiException.Usage($"--limit takes a number from 1 to {Figures.Count(MostHits)}.");
        }

        var isFiltersAlone = (mayBeEmpty || FiltersOf(request).Count > 0) && string.IsNullOrWhiteSpace(request.Text);
        if (!isFiltersAlone && !new NameMatcher(request.Text).HasWords)
        {
            throw BiException.Usage(
                "Give a word of the name, or only a filter such as --postcode. "
                    + "Search ignores punctuation, 'and', 'ltd' and 'limited'."
            );
        }
    }

    private static long Judge(NameBatch batch, INameJudge judge, Leaders best)
    {
        var found = new List<Ranked>();
        for (var row = 0; row < batch.Rows; row++)
        {
            if (batch.Passes(row) && judge.Rank(batch.Names.Text(row), batch.Styles.Text(row)) is { } rank)
            {
                found.Add(new Ranked(rank, batch.Ids.Number(row)));
            }
        }

        best.Offer(found);
        return found.Count;
    }

    private readonly record struct Ranked(long Rank, long Ubrn) : IComparable<Ranked>
    {
        public int CompareTo(Ranked other) =>
            Rank == other.Rank ? Ubrn.CompareTo(other.Ubrn) : Rank.CompareTo(other.Rank);
    }

    /// <summary>The best so far, in memory that depends on the limit alone.</summary>
    private sealed class Leaders(int limit)
    {
        private readonly SortedSet<Ranked> _kept = [];

        public void Offer(List<Ranked> found)
        {
            lock (_kept)
            {
                var worst = _kept.Max;
                foreach (var one in found)
                {
                    if (_kept.Count == limit)
                    {
                        if (one.CompareTo(worst) >= 0)
                        {
                            continue;
                        }

                        _kept.Remove(worst);
                    }

                    _kept.Add(one);
                    worst = _kept.Max;
                }
            }
        }

        public List<long> InOrder() => [.. _kept.Select(one => one.Ubrn)];
    }
}
