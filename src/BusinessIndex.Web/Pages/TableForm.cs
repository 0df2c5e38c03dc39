using BusinessIndex.Reports;
using BusinessIndex.Statistics;
using BusinessIndex.Views;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Pages;

/// <summary>The table that somebody chose: a month, and one or two columns.</summary>
internal sealed record TableForm(string Month, ViewColumn Rows, ViewColumn? Columns, bool IsRounded)
{
    /// <summary>Each has few values, so that a table is bounded, and none is confidential.</summary>
    public static IReadOnlyList<ViewColumn> Offered { get; } =
        BusinessColumns.Select(
            "IndustryGroup,IndustrySection,IndustryDivision,Region,LocalAuthority,PostcodeArea,JobsBand,TurnoverBand,"
                + "LegalStatus,TradingStatus,CompanyStatus,CompanyCategory,AccountsCategory,AccountsOverdue"
        );

    public CountTable Table =>
        new(new BusinessQuery(Month, []), Columns is null ? [Rows] : [Rows, Columns])
        {
            HasTotals = true,
            IsRounded = IsRounded,
            IsForPeople = true,
        };

    public static TableForm Of(Call call, LakeDatabase database)
    {
        var rows = ColumnIn(call, "rows") ?? Offered[0];
        var columns = ColumnIn(call, "columns");
        return new TableForm(
            MonthIn(call, database),
            rows,
            columns == rows ? null : columns,
            IsRounded: call.Query("round") is not null
        );
    }

    public static string MonthIn(Call call, LakeDatabase database)
    {
        var runId = database.Lineage.RequireStanding(call.Query("month") is { Length: > 0 } typed ? typed : null);
        return database.Lineage.Standing.Single(month => month.RunId == runId).Period!;
    }

    public string DownloadUrl(string format)
    {
        var query = QueryString.Create("month", Month).Add("rows", Rows.Name).Add("columns", Columns?.Name ?? "");
        return $"{Urls.Statistics}/table.{format}{(IsRounded ? query.Add("round", "on") : query)}";
    }

    /// <summary>Where the businesses of a cell or a total are listed.</summary>
    public string CellUrl(CountRow cell) =>
        Urls.Cell
        + Table
            .By.Zip(cell.Categories)
            .Where(pair => !pair.Second.IsAll)
            .Aggregate(QueryString.Create("month", Month), (query, pair) =>
                query.Add(pair.First.Name, pair.Second.Value ?? "")
            );

    public Html Render(LakeDatabase database)
    {
        var months = Enumerable.Reverse(database.Lineage.Standing).Select(month => month.Period!);
        return $"""
            <form class="choices" action="{Urls.Statistics}">
            <label>Month <select name="month">{Html.Each(months, month =>
                Option(month, Blocks.Month(month), month == Month)
            )}</select></label>
            <label>Rows <select name="rows">{Options(Rows)}</select></label>
            <label>Columns <select name="columns">{Option("", "None", Columns is null)}{Options(
                Columns
            )}</select></label>
            <label class="tick"><input type="checkbox" name="round"{Html.If(IsRounded, $" checked")}> Round to 5</label>
            <button>Count</button></form>
            """;
    }

    private static ViewColumn? ColumnIn(Call call, string parameter) =>
        call.Query(parameter) is { Length: > 0 } name ? ViewColumn.Find(Offered, name) : null;

    private static Html Options(ViewColumn? chosen) =>
        Html.Each(Offered, column => Option(column.Name, column.Label, column == chosen));

    private static Html Option(string value, string text, bool isChosen) =>
        $"""<option value="{value}"{Html.If(isChosen, $" selected")}>{text}</option>""";
}
