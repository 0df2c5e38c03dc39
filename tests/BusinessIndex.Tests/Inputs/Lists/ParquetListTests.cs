using BusinessIndex.Configuration;
using BusinessIndex.Sql;

namespace BusinessIndex.Tests.Lists;

public sealed class ParquetListTests : ListTest
{
    [Theory]
    [InlineData("1000000000000707::DECIMAL(38, 0)", "1000000000000707")]
    [InlineData("-0.05::DECIMAL(9, 2)", "-0.05")]
    [InlineData("1e15::DOUBLE", "1000000000000000")]
    [InlineData("0.1::FLOAT", "0.1")]
    [InlineData("DATE '1856-02-03'", "1856-02-03")]
    [InlineData("TIME '03:04:05'", "03:04:05")]
    [InlineData("TIMESTAMP '2020-01-01 03:04:05.5'", "2020-01-01 03:04:05.5")]
    [InlineData("'café'::VARCHAR", "café")]
    [InlineData("'ab'::BLOB", "ab")]
    [InlineData("[[1, 2], [3]]", "[[1,2],[3]]")]
    [InlineData("{x: 1, y: ['z']}", "{x:1,y:[z]}")]
    [InlineData("MAP {'k': true}", "{k:true}")]
    public async Task A_column_of_any_type_is_read_as_text(string value, string text)
    {
        using var list = await OpenAsync(
            Write($"FROM (VALUES (1, NULL), (2, {value})) t(n, \"a.b c\")"),
            "list.parquet"
        );

        Assert.Equal($"n|a.b c/1|/2|{text}", await WholeAsync(list));
    }

    [Fact]
    public async Task Rows_are_numbered_through_every_row_group()
    {
        using var list = await OpenAsync(Write("SELECT range + 1 AS n FROM range(5000)"), "list.parquet");

        Assert.Equal(5000, await list.ReadAsync(default).CountAsync(row => row.Number(0) == row.Line));
    }

    [Fact]
    public Task A_file_that_is_cut_short_is_refused() =>
        AssertRefusedAsync(OpenAsync(Write("SELECT 1")[..^9], "list.parquet"), "list.parquet", "cut short");

    private byte[] Write(string query)
    {
        using var database = new DuckDb(Settings.Defaults, Folder, default);
        database.Execute($"COPY ({query}) TO {DuckDb.Literal(Folder["a.parquet"])} (ROW_GROUP_SIZE 2048)");
        return File.ReadAllBytes(Folder["a.parquet"]);
    }
}
