using BusinessIndex.Lists;
using BusinessIndex.Queries;
using DuckDB.NET.Data;

namespace BusinessIndex.Views;

/// <summary>A search among the businesses of any month that meet some conditions.</summary>
internal sealed class BusinessList(LakeDatabase database, BusinessQuery businesses)
{
    public async Task<SearchResult> SearchAsync(SearchRequest request)
    {
        var release = await database.FindMonthAsync(businesses.Month);
        return await BusinessSearch.RunAsync(release, await NarrowAsync(), request);
    }

    /// <summary>Every business that fits, the best first. Without a text they are in order of UBRN.</summary>
    public async Task<ListTable> ListAsync(SearchRequest request, IReadOnlyList<ViewColumn> columns)
    {
        return BusinessSearch.Narrows(request)
            ? await ListAsync(await BusinessSearch.RankAllAsync(await NarrowAsync(), request), columns)
            : await ListAsync(columns);
    }

    /// <summary>All of them, in order of UBRN.</summary>
    /// <param name="window">A LIMIT and an OFFSET, if only a page is wanted.</param>
    public async Task<ListTable> ListAsync(IReadOnlyList<ViewColumn> columns, string window = "")
    {
        var rows = await businesses.SqlAsync(database, columns);
        return database.Stream($"SELECT {ViewColumn.NamesOf(columns)} FROM {rows} ORDER BY UBRN {window}");
    }

    /// <summary>These businesses, in this order.</summary>
    public async Task<ListTable> ListAsync(IEnumerable<long> ubrns, IReadOnlyList<ViewColumn> columns)
    {
        await database.AddTableAsync("hits", "place INTEGER, UBRN BIGINT", ubrns.Select(HitAt).ToAsyncEnumerable());
        var rows = await businesses.SqlAsync(database, columns);
        return database.Stream(
            $"SELECT {ViewColumn.NamesOf(columns)} FROM {rows} JOIN hits USING (UBRN) ORDER BY place"
        );

        static Action<IDuckDBAppenderRow> HitAt(long ubrn, int place) =>
            row => row.AppendValue(place).AppendValue(ubrn);
    }

    private async Task<TableScan> NarrowAsync()
    {
        var columns = BusinessSearch.Columns.Select(BusinessColumns.Find);
        var rows = await businesses.SqlAsync(database, columns);
        var (folder, part) = database.Store($"SELECT {string.Join(", ", BusinessSearch.Columns)} FROM {rows}");
        return new TableScan(folder, [part], database.Cancel);
    }
}
