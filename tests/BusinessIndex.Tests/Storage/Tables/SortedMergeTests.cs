using System.Text.Json.Nodes;
using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Tables;

public sealed class SortedMergeTests : LakeTest
{
    private static readonly Field[] Fields = [Field.Number("key"), .. RandomColumns.Fields(8)];

    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    [InlineData(2500)]
    public async Task Two_tables_become_one_in_order(int oneInSoMany)
    {
        var rows = new RandomColumns(seed: oneInSoMany).Rows(Fields, 5000);
        foreach (var (index, row) in rows.Index())
        {
            row["key"] = (long)index;
        }

        var random = new Random(1);
        var sides = rows.ToLookup(_ => random.Next(oneInSoMany) == 0);
        await WriteAsync("few", sides[true]);
        await WriteAsync("many", sides[false]);

        var merged = SortedMerge.ReadAsync(Lake.Lake, ["few"], ["many"], Fields, default);
        await TableWriter.WriteAsync(Lake.Lake, "merged", Fields, table => table.AddAllAsync(merged), default);

        var read = await Rows.ReadAsync(Lake.Lake, ["merged"]);
        Assert.Equal(rows.ConvertAll(row => row.ToJsonString()), read.ConvertAll(row => row.ToJsonString()));
    }

    private Task<long> WriteAsync(string path, IEnumerable<JsonObject> rows)
    {
        var batches = rows.Chunk(3000).Select(some => RandomColumns.ToColumns(Fields, some)).ToAsyncEnumerable();
        return TableWriter.WriteAsync(Lake.Lake, path, Fields, table => table.AddAllAsync(batches), default);
    }
}
