using BusinessIndex.Entries;
using BusinessIndex.Lists;
using BusinessIndex.Text;
using BusinessIndex.Views;
using DuckDB.NET.Data;

namespace BusinessIndex.Statistics;

/// <summary>Draws a design's sample from the register or from a frame in a file.</summary>
internal sealed class SurveySample(LakeDatabase database, ListReader design)
{
    private const string IndustryCode = "IndustryCode";

    public static IReadOnlyList<string> FrameHeadings { get; } =
    ["prn", "sic07", IndustryCode, "paye_empees", "Jobs", Design.CellHeading];

    /// <summary>The sample, cell by cell, in the order in which it was drawn.</summary>
    public async Task<ListTable> FromRegisterAsync(BusinessQuery businesses, IReadOnlyList<ViewColumn> columns)
    {
        var frame = await businesses.SqlAsync(database, BusinessColumns.Select("Prn,IndustryCode,Jobs"));
        database.Execute(
            $"""
            CREATE TABLE frame AS
            SELECT UBRN AS key, CAST(Prn AS DOUBLE) AS prn, Jobs AS jobs, CAST(NULL AS BIGINT) AS cell_no,
                   CASE WHEN length(IndustryCode) = {Industries.Digits} THEN try_cast(IndustryCode AS BIGINT) END AS industry
            FROM {frame}
            """
        );
        await DrawAsync(needsBounds: true);
        var names = ViewColumn.NamesOf(columns);
        return database.Stream(
            $"SELECT {names}, cell_no, Weight FROM {await businesses.SqlAsync(database, columns)} JOIN sample ON key = UBRN ORDER BY cell_no, place"
        );
    }

    /// <summary>The frame's own rows, in its own order.</summary>
    public async Task<ListTable> FromFileAsync(ListReader frame)
    {
        if (frame.Find("UBRN", "id") is { } ubrns)
        {
            await CutUbrns.RequireNoneAsync(frame, ubrns, database.Cancel);
        }

        var cellColumn = frame.Find(Design.CellHeading);
        var rows = frame.ReadAsync(database.Cancel).Select(ReaderOf(frame, cellColumn));
        await database.AddTableAsync(
            "frame",
            "key BIGINT, prn DOUBLE, jobs DOUBLE, cell_no DOUBLE, industry DOUBLE",
            rows
        );
        await DrawAsync(needsBounds: cellColumn is null);
        var drawn = database
            .Query("SELECT key, cell_no, Weight FROM sample", row =>
                (row.GetInt64(0), new[] { row.GetValue(1), row.GetValue(2) })
            )
            .ToDictionary();
        var kept = Enumerable.Range(0, frame.Headings.Count).Where(column => column != cellColumn).ToList();
        return new ListTable(
            [
                .. kept.Select(column => new ListColumn(frame.Headings[column])),
                new(Design.CellHeading, ListType.WholeNumber),
                new("Weight", ListType.Decimal),
            ],
            frame
                .ReadAsync(database.Cancel)
                .Where(row => drawn.ContainsKey(row.Line))
                .Select(object?[] (row) => [.. kept.Select(column => row.Cells[column]), .. drawn[row.Line]])
        );
    }

    private static Func<ListRow, Action<IDuckDBAppenderRow>> ReaderOf(ListReader frame, int? cell)
    {
        var prn = frame.Require("prn");
        int? industry = cell is null ? frame.Require("sic07", IndustryCode) : null;
        int? jobs = cell is null ? frame.Require("paye_empees", "Jobs") : null;

        // Under the register's heading a code of four digits is of SIC 2003. Under ONS's it has lost a zero.
        var isOurs = frame.Find("sic07") is null;
        return row =>
        {
            if (row.Fault is not null || row.Number(prn) is not (>= 0 and <= 1))
            {
                throw row.Refusal($"{row.Fault ?? "prn is not a number from 0 to 1"}. Mend it, and try again.");
            }

            var code = isOurs && row.Code(industry)?.Length != Industries.Digits ? null : row.Number(industry);
            return cells =>
                cells
                    .AppendValue(row.Line)
                    .AppendValue((double?)row.Number(prn))
                    .AppendValue((double?)row.Number(jobs))
                    .AppendValue((double?)row.Number(cell))
                    .AppendValue((double?)code);
        };
    }

    private static Action<IDuckDBAppenderRow> RowOf(DesignCell cell) =>
        row =>
            row.AppendValue(cell.Number)
                .AppendValue($"{cell.Type}")
                .AppendValue((double?)cell.Industries?.Lower)
                .AppendValue((double?)cell.Industries?.Upper)
                .AppendValue((double?)cell.Jobs?.Lower)
                .AppendValue((double?)cell.Jobs?.Upper)
                .AppendValue((double)cell.Start)
                .AppendValue(cell.Wanted);

    private async Task DrawAsync(bool needsBounds)
    {
        var cells = await new Design(design, needsBounds).ReadAsync(database.Cancel);
        await database.AddTableAsync(
            "cells",
            "cell_no BIGINT, seltype VARCHAR, lower_class DOUBLE, upper_class DOUBLE, lower_size DOUBLE, upper_size DOUBLE, "
                + "prn_start DOUBLE, no_reqd BIGINT",
            cells.Select(RowOf).ToAsyncEnumerable()
        );
        database.Execute(Resources.Read("sample.sql"));
        var sizes = database
            .Query("SELECT cell_no, count(*) FROM members GROUP BY ALL", row => (row.GetInt64(0), row.GetInt64(1)))
            .ToDictionary();
        foreach (var cell in cells.Where(cell => sizes.GetValueOrDefault(cell.Number) < cell.Wanted))
        {
            var size = Figures.Count(sizes.GetValueOrDefault(cell.Number), "business", "businesses");
            database.Warn(
                $"Cell {cell.Number} asks for {Figures.Count(cell.Wanted)} and has only {size}, so it gives all that it has."
            );
        }

        var all = database.Count("frame");
        if (all - sizes.Values.Sum() is > 0 and var outside)
        {
            var why = needsBounds
                ? " They are outside every cell's bounds, or lack a five-digit industry code or a count of jobs."
                : "";
            database.Warn(
                $"{Figures.Count(outside)} of {Figures.Count(all, "business", "businesses")} are in no cell, and could not be drawn.{why}"
            );
        }
    }
}
