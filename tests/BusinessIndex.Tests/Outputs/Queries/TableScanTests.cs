using System.Text;
using BusinessIndex.Lakes;
using BusinessIndex.Queries;
using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Queries;

public class TableScanTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task Rows_are_found_in_order_across_batches_row_groups_and_files(int files)
    {
        using var temp = new TempFolder();
        var parts = Enumerable.Range(0, files).Select(part => Write(temp, part, 15_000 / files)).ToList();
        var scan = new TableScan(new FolderLake(temp.Path), parts, default);
        long[] edges = [0, 2047, 2048, 2999, 3000, 4999, 5000, 14_999];
        var many = Enumerable.Range(0, 100).Select(at => 150L * at).ToArray();
        async Task<long[]> Find(params Wanted[] wanted) =>
            [.. (await scan.FindAsync(wanted)).Select(row => row.Key("id"))];

        Assert.Equal(edges, await Find(new Wanted("id", [.. edges, 15_000])));
        Assert.Equal(edges, await Find(new Wanted("refs", edges.Select(id => $"R{id}"))));
        Assert.Equal(many, await Find(new Wanted("refs", many.Select(id => $"S{id}"))));
        Assert.Equal(
            new long[] { 20, 7000 },
            await Find(new Wanted("rare", [1]), new Wanted("refs", ["R20", "S7000"]))
        );
        Assert.Empty(await Find(new Wanted("refs", ["R", "0S"]), new Wanted("id", ["R1"])));
    }

    private static string Write(TempFolder temp, int part, int rows)
    {
        using var stream = File.Create(temp[$"{part}.parquet"]);
        using var table = new TableWriter(
            stream,
            [Field.Number("id"), Field.TextList("refs"), Field.Number("rare")],
            TableStyle.Kept with
            {
                RowGroupRows = 3000,
            }
        );
        foreach (var id in Enumerable.Range(part * rows, rows))
        {
            table.Columns[0].AddNumber(id);
            table.Columns[1].AddText(Encoding.UTF8.GetBytes($"R{id}"));
            table.Columns[1].Append(Encoding.UTF8.GetBytes($"S{id}"));
            table.Columns[2].AddNumber(id == 7000 ? 1 : null);
            table.EndRow();
        }

        table.Finish();
        return $"{part}.parquet";
    }
}
