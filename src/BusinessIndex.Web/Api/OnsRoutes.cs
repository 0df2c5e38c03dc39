using System.Globalization;
using System.Numerics;
using BusinessIndex.Queries;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Api;

/// <summary>The routes of ONS's business-index-api.</summary>
internal static class OnsRoutes
{
    public const string TotalHeader = "X-Total-Count";

    private static readonly string[] QueryParameters = ["term", "q", "query"];

    public static IEnumerable<Route> All =>
        [
            new("/v1/business/{id}", BusinessAsync) { Queue = WorkQueue.Searches },
            new("/v1/search/{**query}", SearchAsync) { Queue = WorkQueue.Searches },
        ];

    private static async Task SearchAsync(Call call)
    {
        var given = QueryParameters.Select(call.Query).Prepend(call.PathAfter(segments: 2));
        var text = given.FirstOrDefault(one => !string.IsNullOrWhiteSpace(one)) ?? "";
        var query = QueryParser.Parse(text, NeedsAll(call));
        var offset = NumberIn(call, "offset") ?? 0;
        var limit = NumberIn(call, "limit") ?? Math.Max(1, QueryLimits.Window - offset);
        if (offset + limit > QueryLimits.Window)
        {
            throw new BadQueryException(
                $"offset and limit add up to more than {Figures.Count(QueryLimits.Window)}. Narrow the query instead."
            );
        }

        var search = new Search(query, offset, limit) { Name = NameWords.In(query) };
        var hits = await call.Served.Api.SearchAsync(search, call.Cancel);
        call.SayRelease(hits.RunId);
        call.Http.Response.Headers[TotalHeader] = $"{hits.Total}";
        if (hits.Total == 0)
        {
            var error = string.Join(' ', UnknownFields.In(query).Prepend("No business matches the query."));
            await call.JsonAsync(new { error }, StatusCodes.Status404NotFound);
            return;
        }

        await call.JsonAsync(hits.Entries.Select(entry => new OnsBusiness(entry, isWhole: false)));
    }

    private static bool NeedsAll(Call call) =>
        call.Query("default_operator")?.Trim().ToUpperInvariant() switch
        {
            null or "" or "AND" => true,
            "OR" => false,
            _ => throw new BadQueryException("default_operator takes AND or OR."),
        };

    /// <summary>Null if it is no number. One that is far too large is only a little too large here.</summary>
    private static int? NumberIn(Call call, string name)
    {
        if (!BigInteger.TryParse(call.Query(name), NumberStyles.Integer, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        return number < 0
            ? throw new BadQueryException($"{name} cannot be negative.")
            : (int)BigInteger.Min(number, QueryLimits.Window + 1);
    }

    private static async Task BusinessAsync(Call call)
    {
        var id = call.Route("id")!;
        if (id.Length is < 8 or > 16 || !id.All(char.IsAsciiDigit))
        {
            throw new BadQueryException("A business's id is its UBRN, of 8 to 16 digits.");
        }

        var search = new Search(QueryParser.Parse($"id:{id}"), Offset: 0, Limit: 1);
        var hits = await call.Served.Api.SearchAsync(search, call.Cancel);
        call.SayRelease(hits.RunId);
        if (hits.Entries.Count > 0)
        {
            await call.JsonAsync(new OnsBusiness(hits.Entries[0], isWhole: true));
            return;
        }

        var absence = await AbsenceOfAsync(call, long.Parse(id, CultureInfo.InvariantCulture));
        await call.JsonAsync(absence, StatusCodes.Status404NotFound);
    }

    private static async Task<Absence> AbsenceOfAsync(Call call, long ubrn)
    {
        var finder = new BusinessFinder(call.Served.Shelf, call.Served.Current, call.Cancel);
        var holder = (await finder.ByUbrnAsync([ubrn])).FirstOrDefault();
        if (holder is null)
        {
            return new Absence($"No business has the UBRN {ubrn}.", Status: "unknown", Successor: null);
        }

        if (holder.IsLive)
        {
            return new Absence($"{ubrn} is live, but has no entry in the index.", Business.Live, Successor: null);
        }

        var last = (await finder.FollowAsync(holder)).LastOrDefault();
        return last is { IsLive: true }
            ? new Absence($"{ubrn} is retired. Its successor is {last.Ubrn}.", Business.Retired, last.Ubrn)
            : new Absence($"{ubrn} is retired, and has no live successor.", Business.Retired, Successor: null);
    }

    private sealed record Absence(string Error, string Status, long? Successor);
}
