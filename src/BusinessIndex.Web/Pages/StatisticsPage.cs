using BusinessIndex.Reports;
using BusinessIndex.Statistics;
using BusinessIndex.Views;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>What bi count gives, with a chart, and the stock of businesses over the months.</summary>
internal static class StatisticsPage
{
    private const int MostCells = 5000;

    public static async Task AnswerAsync(Call call, LakeDatabase database)
    {
        var notices = Html.None;
        database.OnWarning = warning => notices = $"""{notices}<p class="todo warn notice">{warning}</p>""";
        var form = TableForm.Of(call, database);
        var cells = await (await form.Table.ReadAsync(database)).Take(MostCells + 1).ToListAsync(database.Cancel);
        var title =
            $"Businesses by {string.Join(" and ", form.Table.By.Select(column => column.Label.ToLowerInvariant()))}";
        Html tooLarge =
            $"""<p class="todo warn">This table has over {MostCells} cells, so it comes only as a file.</p>""";
        Html table = $"""
            {notices}{(cells.Count > MostCells ? tooLarge : Html.Join(Bars(form, cells), Grid(form, cells)))}
            <p class="after">Download the table for <a href="{form.DownloadUrl(
                "xlsx"
            )}">Excel</a> or as <a href="{form.DownloadUrl("csv")}">CSV</a>.</p>
            """;
        Html body = $"""
            <header class="plainly"><h1>Statistics</h1>{form.Render(database)}</header>
            {Blocks.Section("table", title, table)}{await StockSection.RenderAsync(call, database)}
            """;
        await Frame.AnswerAsync(call, title, body);
    }

    public static async Task DownloadAsync(Call call, LakeDatabase database)
    {
        var form = TableForm.Of(call, database);
        var table = await (form.Table with { IsForPeople = false }).ListAsync(database);
        await call.DownloadAsync($"table-{form.Month}", table, database.Cancel);
    }

    private static string CaptionOf(TableForm form) =>
        $"{Blocks.Month(form.Month)}. {(form.IsRounded ? "Rounded to multiples of 5" : "Exact counts, which are not for publication")}";

    /// <summary>The total of each row.</summary>
    private static Html Bars(TableForm form, List<CountRow> cells)
    {
        var totals = cells.FindAll(cell => cell.Categories.Skip(1).All(category => category.IsAll));
        var most = totals
            .Where(cell => !cell.Categories[0].IsAll)
            .Select(cell => cell.Businesses)
            .DefaultIfEmpty()
            .Max();
        return Blocks.Table("bars", CaptionOf(form), [form.Rows.Label, "Chart", "Businesses"], totals.Select(RowOf));

        Html[] RowOf(CountRow cell) =>
            [
                $"{cell.Categories[0].Label}",
                Html.If(!cell.Categories[0].IsAll, Charts.Bar("main", Blocks.Share(cell.Businesses, most))),
                LinkTo(form, cell),
            ];
    }

    private static Html Grid(TableForm form, List<CountRow> cells)
    {
        if (form.Columns is null)
        {
            return Html.None;
        }

        // The totals have the columns in their order, but for any whose total was rounded to 0.
        var across = cells
            .OrderBy(cell => !cell.Categories[0].IsAll)
            .Select(cell => cell.Categories[1])
            .Distinct()
            .OrderBy(one => one.IsAll)
            .ToList();
        var rows = cells.GroupBy(cell => cell.Categories[0]).Select(RowOf);
        var grid = Blocks.Table(
            "grid",
            $"Across: {form.Columns.Label}",
            [form.Rows.Label, .. across.Select(one => one.Label)],
            rows
        );
        return $"""<div class="wide after" role="region" aria-label="The whole table" tabindex="0">{grid}</div>""";

        Html[] RowOf(IGrouping<Category, CountRow> row) =>
            [
                $"{row.Key.Label}",
                .. across.Select(column =>
                    row.FirstOrDefault(cell => cell.Categories[1] == column) is { } cell ? LinkTo(form, cell) : $"0"
                ),
            ];
    }

    private static Html LinkTo(TableForm form, CountRow cell) =>
        $"""<a href="{form.CellUrl(cell)}">{cell.Businesses}</a>""";
}
