using BusinessIndex.Lists;
using BusinessIndex.Reports;
using BusinessIndex.Statistics;
using BusinessIndex.Views;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Pages;

/// <summary>The businesses behind one cell of a table, as that month had them.</summary>
internal static class CellPage
{
    private const int PageSize = 50;

    public static async Task AnswerAsync(Call call, LakeDatabase database)
    {
        var cell = CellOf(call, database);
        var total = database.Count(await cell.SqlAsync(database, []));
        var paging = Paging.Of(call, PageSize, total);
        var columns = BusinessColumns.Select("UBRN,BusinessName,PostCode");
        var page = await new BusinessList(database, cell).ListAsync(
            columns,
            $"LIMIT {paging.Size} OFFSET {paging.Offset}"
        );
        var query = cell.Conditions.Aggregate(QueryString.Create("month", cell.Month!), (sofar, one) =>
            sofar.Add(one.Column.Name, CellText.Of(one.Value))
        );
        var title = $"{Figures.Count(total, "business", "businesses")} in {Blocks.Month(cell.Month)}";
        Html list = $"""
            {paging.Extent(total)}<ol class="hits">{Html.Each(await page.Rows.ToListAsync(database.Cancel), Item)}</ol>
            {paging.Links(total, number => $"{Urls.Cell}{query.Add(Paging.Parameter, $"{number}")}")}
            """;
        Html body = $"""
            <nav class="trail" aria-label="Way back"><a href="{Urls.Statistics}?month={cell.Month}">Statistics</a> › Businesses</nav>
            <header class="plainly"><h1>{title}</h1>{Html.Each(cell.Conditions, Describe)}
            <p class="after">Download them all for <a href="{Urls.Cell}.xlsx{query.ToString()}">Excel</a> or as <a href="{Urls.Cell}.csv{query.ToString()}">CSV</a>.</p></header>
            {Html.If(total > 0, Blocks.Section("businesses", "In order of UBRN", list))}
            """;
        await Frame.AnswerAsync(call, title, body);
    }

    public static async Task DownloadAsync(Call call, LakeDatabase database)
    {
        var cell = CellOf(call, database);
        ListFormat.Of($".{call.Route("format")}").RequireRoomFor(database.Count(await cell.SqlAsync(database, [])));
        var list = await new BusinessList(database, cell).ListAsync(BusinessColumns.Listed);
        await call.DownloadAsync($"businesses-{cell.Month}", list, database.Cancel);
    }

    /// <summary>Only the columns of the tables can be tested, so that no URL can probe a confidential one.</summary>
    private static BusinessQuery CellOf(Call call, LakeDatabase database)
    {
        var tested = TableForm.Offered.Where(column => call.Query(column.Name) is not null);
        return BusinessQuery.Parse(
            TableForm.MonthIn(call, database),
            tested.Select(column => $"{column.Name}={call.Query(column.Name)}")
        );
    }

    private static Html Describe(Condition condition) =>
        $"<p>{condition.Column.Label}: {(condition.Value is string value ? Wording.Value(condition.Column.Name, value) : new Category(Value: null).Label)}</p>";

    private static Html Item(object?[] business) =>
        $"""
            <li><div class="lead">{Wording.Link((long)business[0]!, Wording.Name((string?)business[1]))}
            <span class="number">{Wording.Digits((long)business[0]!)}</span></div><small>{(string?)
                business[2]}</small></li>
            """;
}
