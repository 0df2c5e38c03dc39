using System.Collections;
using System.Globalization;
using BusinessIndex.Lists;
using BusinessIndex.Views;
using BusinessIndex.Web.Answering;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Reconciling;

internal sealed record WantedProperty(string Id);

internal sealed record Extension(string?[] Ids, WantedProperty?[] Properties);

/// <summary>The columns that can be added from a match: those of any list, so never a confidential one.</summary>
internal static class Properties
{
    private const int MostIds = 1000;

    private static readonly List<ViewColumn> Offered = BusinessColumns.Listed;

    public static Task SuggestAsync(Call call)
    {
        var typed = (call.Query("prefix") ?? "").Replace(" ", "", StringComparison.Ordinal);
        var fitting = Offered
            .Where(column =>
                $"{column.Name} {column.Label.Replace(" ", "", StringComparison.Ordinal)}".Contains(
                    typed,
                    StringComparison.OrdinalIgnoreCase
                )
            )
            .OrderByDescending(column => column.Name.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
        return call.JsonAsync(new { result = fitting.Skip(Entities.CursorOf(call)).Select(Describe) });
    }

    public static Task ProposeAsync(Call call)
    {
        var limit = int.TryParse(call.Query("limit"), out var given) ? given : Offered.Count;
        return call.JsonAsync(new { type = Manifest.TypeId, properties = Offered.Take(limit).Select(Describe) });
    }

    public static async Task ExtendAsync(Call call, Extension wanted)
    {
        if (wanted.Ids.Length > MostIds)
        {
            throw new RefusedException(
                StatusCodes.Status413PayloadTooLarge,
                $"Ask for at most {Figures.Count(MostIds)} businesses at a time."
            );
        }

        var columns = wanted.Properties.Select(property => Find(property?.Id)).Distinct().ToList();
        var ids = wanted.Ids.OfType<string>().Distinct().ToList();
        var ubrns = ids.Select(id => long.TryParse(id, CultureInfo.InvariantCulture, out var ubrn) ? ubrn : 0)
            .Distinct();
        List<ViewColumn> read = [.. columns.Prepend(Find("UBRN")).Distinct()];
        await call.WaitInAsync(WorkQueue.LakeReads);
        await call.QueryAsync(async database =>
        {
            var table = await new BusinessList(database, new BusinessQuery(Month: null, [])).ListAsync(ubrns, read);
            var found = await table.Rows.ToDictionaryAsync(row => CellText.Of(row[0]), cancellationToken: call.Cancel);
            var rows = ids.ToDictionary(
                id => id,
                id =>
                    columns.ToDictionary(
                        column => column.Name,
                        column => CellsOf(found.GetValueOrDefault(id)?[read.IndexOf(column)])
                    )
            );
            await call.JsonAsync(new { meta = columns.Select(Describe), rows });
        });
    }

    // The name becomes the heading of the new column, so it is the one that lists have.
    private static object Describe(ViewColumn column) =>
        new
        {
            id = column.Name,
            name = column.Name,
            description = column.Label,
        };

    private static ViewColumn Find(string? id) =>
        Offered.Find(column => column.Name == id)
        ?? throw RefusedException.BadRequest($"The properties that can be added are {ViewColumn.NamesOf(Offered)}.");

    /// <summary>All as text, since a client would round a UBRN.</summary>
    private static List<object> CellsOf(object? value) =>
        value switch
        {
            null => [],
            IList items => [.. items.Cast<object?>().SelectMany(CellsOf)],
            _ => [new { str = CellText.Of(value) }],
        };
}
