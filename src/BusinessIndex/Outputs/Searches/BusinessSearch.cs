using System.Text.Json.Serialization;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Searches;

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
    /// <summary>Businesses whose names are nearly as typed, as far as the hits leave room within the limit.</summary>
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
)
{
    /// <summary>Why it is listed, such as "formerly ACME LTD". Null in a search without a text.</summary>
    [JsonInclude]
    internal string? Why { get; init; }
}

/// <summary>Finds businesses in the current release by reading every name.</summary>
public static class BusinessSearch
{
    public const int MostHits = 100_000;

    /// <summary>Those of an entry that a search reads.</summary>
    internal static readonly string[] Columns =
    [
        "id",
        .. KnownName.Columns,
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
        var scan = new NameScan(new TypedName(request.Text), FiltersOf(request), int.MaxValue);
        await scan.RunAsync(entries);
        return scan.Hits.InOrder().ConvertAll(hit => hit.Id);
    }

    /// <param name="entries">Some or all of the release's, with its <see cref="Columns"/>.</param>
    internal static async Task<SearchResult> RunAsync(Release release, TableScan entries, SearchRequest request)
    {
        RefuseBadRequest(request, mayBeEmpty: true);
        var typed = new TypedName(request.Text);
        var scan = new NameScan(typed, FiltersOf(request), request.Limit);
        await scan.RunAsync(entries);

        var hits = scan.Hits.InOrder();
        var ubrns = hits.Concat(scan.Near.InOrder()).Take(request.Limit).Select(one => one.Id).ToList();
        var rows = (await entries.FindAsync([new Wanted("id", ubrns)])).ToDictionary(row => row.Key("id"));
        var ranking = new NameRanking(typed);
        var listed = ubrns.ConvertAll(ubrn => HitOf(rows[ubrn], ranking));
        return new SearchResult(release.RunId, release.Period, scan.Hits.Count, listed[..hits.Count])
        {
            Near = listed[hits.Count..],
        };
    }

    private static SearchHit HitOf(Row row, NameRanking ranking) =>
        new(
            row.Key("id"),
            row["BusinessName"],
            row["TradingStyle"],
            row["PostCode"],
            row["IndustryCode"],
            row["TradingStatus"],
            row["CompanyNo"]
        )
        {
            Why = ranking.Explain(KnownName.AllOf(row.Items), quotesOthers: false),
        };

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
        if (!isFiltersAlone && new TypedName(request.Text).Words.Length == 0)
        {
            throw BiException.Usage(
                "Give a word of the name, or only a filter such as --postcode. Search ignores punctuation."
            );
        }
    }
}
