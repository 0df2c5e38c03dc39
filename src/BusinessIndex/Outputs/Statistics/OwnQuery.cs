using System.Text.RegularExpressions;
using BusinessIndex.Lakes;
using BusinessIndex.Lists;
using BusinessIndex.Queries;
using BusinessIndex.Views;
using DuckDB.NET.Data;

namespace BusinessIndex.Statistics;

/// <summary>An analyst's own SQL, over the views <c>businesses</c>, <c>changes</c> and <c>links</c> of one month.</summary>
internal static class OwnQuery
{
    /// <param name="write">Takes the rows. A fault of the query may show only in a late one.</param>
    public static async Task<T> RunAsync<T>(
        LakeDatabase database,
        string query,
        string? month,
        Func<ListTable, Task<T>> write
    )
    {
        var words = Regex.Split(query, @"\W+").ToHashSet(StringComparer.OrdinalIgnoreCase);
        var release = await database.FindMonthAsync(month);

        // SELECT * must not carry off what is confidential, so the views have such a column only if it is named.
        var hidden = BusinessColumns
            .All.Where(column => column.IsConfidential && !words.Contains(column.Name))
            .ToList();
        if (words.Contains("businesses"))
        {
            await QueryWarnings.OfColumnsAsync(
                database,
                release,
                [.. BusinessColumns.All.Where(column => words.Contains(column.Name))]
            );
            var entries = await Versions.EntriesAsync(database, release);
            database.Execute(
                $"CREATE VIEW businesses AS {await BusinessColumns.SelectAsync(database, BusinessColumns.All.Except(hidden), entries)}"
            );
        }

        if (words.Contains("changes"))
        {
            using var changes = await ChangesBetween.OfMonthAsync(database, release);
            var without = hidden.Count == 0 ? "" : $"EXCLUDE ({ViewColumn.NamesOf(hidden)})";
            database.Execute($"CREATE VIEW changes AS SELECT * {without} FROM {changes.Sql}");
        }

        if (words.Contains("links"))
        {
            database.Execute($"CREATE VIEW links AS FROM {await database.TableAsync(release, Layout.Links)}");
        }

        try
        {
            // DuckDB's query() runs one SELECT and nothing else, so that no statement can write to the lake.
            return await write(database.Stream($"FROM query({database.Bind(query)})"));
        }
        catch (DuckDBException error)
        {
            throw BiException.Usage(
                $"The query cannot be run: {error.Message.Split("\n\nLINE")[0].Trim().TrimEnd('.')}. Give one SELECT over the views businesses, changes and links."
            );
        }
        catch (Exception error) when (error is InvalidCastException or ArgumentOutOfRangeException)
        {
            throw BiException.Usage(
                "The query gives a value that no cell can hold, such as an interval of months or a list with a null in it. Add ::VARCHAR to that column."
            );
        }
    }
}
