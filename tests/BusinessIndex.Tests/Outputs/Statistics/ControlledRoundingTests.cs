using BusinessIndex.Statistics;

namespace BusinessIndex.Tests.Statistics;

public sealed class ControlledRoundingTests
{
    [Fact]
    public void Every_table_stays_close_adds_up_and_rounds_alike_twice()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var cells = RandomTable(random, rows: random.Next(1, 30), columns: random.Next(0, 12));

            var rounded = cells
                .Zip(ControlledRounding.Round(cells), (cell, count) => cell with { Count = count })
                .ToList();

            Assert.All(cells.Zip(rounded), pair =>
                Assert.True(pair.Second.Count % 5 == 0 && Math.Abs(pair.First.Count - pair.Second.Count) < 5)
            );
            Assert.Equal(WithTotals([.. rounded.Take(cells.Count(IsInner))]), rounded);
            Assert.Equal(rounded.Select(cell => cell.Count), ControlledRounding.Round(cells));

            bool IsInner(TableCell cell) => !cell.Row.IsAll && cell.Column.IsAll == cells[0].Column.IsAll;
        }
    }

    [Fact]
    public void Small_cells_are_not_all_rounded_the_same_way()
    {
        var ones = WithTotals([
            .. Enumerable.Range(0, 1000).Select(row => new TableCell(new Category($"{row}"), Category.All, 1)),
        ]);

        var fives = ControlledRounding.Round(ones).Take(1000).Index().Where(cell => cell.Item == 5).ToList();

        Assert.Equal(200, fives.Count);
        Assert.Equal(5, fives.Select(cell => cell.Index % 5).Distinct().Count());
    }

    /// <summary>With no columns, it is a table of one.</summary>
    private static List<TableCell> RandomTable(Random random, int rows, int columns)
    {
        Category[] across =
            columns == 0
                ? [Category.All]
                : [.. Enumerable.Range(0, columns).Select(column => new Category($"{column}"))];
        var cells =
            from row in Enumerable.Range(0, rows)
            from column in across
            where row == 0 || random.Next(3) > 0
            select new TableCell(new Category($"{row}"), column, random.Next(1, 14));
        return WithTotals([.. cells]);
    }

    private static List<TableCell> WithTotals(List<TableCell> cells)
    {
        var byRow = cells
            .GroupBy(cell => cell.Row)
            .Select(row => new TableCell(row.Key, Category.All, row.Sum(cell => cell.Count)));
        var byColumn = cells
            .GroupBy(cell => cell.Column)
            .Select(column => new TableCell(Category.All, column.Key, column.Sum(cell => cell.Count)));
        var whole = new TableCell(Category.All, Category.All, cells.Sum(cell => cell.Count));
        return cells[0].Column.IsAll ? [.. cells, whole] : [.. cells, .. byRow, .. byColumn, whole];
    }
}
