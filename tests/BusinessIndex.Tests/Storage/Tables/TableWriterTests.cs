using System.Text.Json.Nodes;
using BusinessIndex.Lakes;
using BusinessIndex.Sql;
using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Tables;

/// <summary>Two implementations of Parquet must read back what the lake's writer was given.</summary>
public sealed class TableWriterTests : LakeTest
{
    private const string Table = "table.parquet";

    [Theory]
    [InlineData(1, 0, 10, true)]
    [InlineData(4, 1, 10, false)]
    [InlineData(14, 140, 10, true)]
    [InlineData(15, 105, 7, false)]
    [InlineData(24, 300, 9, true)]
    [InlineData(8, 9000, 5000, true)]
    [InlineData(8, 9000, 5000, false)]
    public async Task Arrow_and_DuckDB_read_what_was_written(int columns, int rows, int groupRows, bool isCompressed)
    {
        var fields = RandomColumns.Fields(columns);
        var written = new RandomColumns(seed: columns + (isCompressed ? 0 : 100)).Rows(fields, rows);

        await WriteAsync(fields, written, new TableStyle(isCompressed, groupRows));

        await AssertBothReadAsync(written);
    }

    [Fact]
    public async Task Arrow_and_DuckDB_read_columns_that_are_each_stored_in_their_own_way()
    {
        var fields = RandomColumns.Fields(15);
        var names = Field.NamesOf(fields);
        var written = new RandomColumns(seed: 15).Rows(fields, 9000);

        await WriteAsync(fields, written, TableStyle.Kept with { Varied = names[..5], Repeating = names[5..10] });

        await AssertBothReadAsync(written);
    }

    [Fact]
    public async Task A_repeating_column_keeps_texts_that_are_too_many_for_a_dictionary()
    {
        var written = Enumerable.Range(0, 5000).Select(row => new JsonObject { ["town"] = $"{row:D500}" }).ToList();

        await WriteAsync([Field.Text("town")], written, TableStyle.Kept with { Repeating = ["town"] });

        await AssertBothReadAsync(written);
        using var file = new TableFile(File.OpenRead(Lake[Table]));
        using var group = file.Parquet.RowGroup(0);
        using var chunk = group.MetaData.GetColumnChunkMetaData(0);
        Assert.Contains(ParquetSharp.Encoding.RleDictionary, chunk.Encodings);

        // The dictionary is full at a megabyte, and the rest is stored beside it.
        Assert.InRange(chunk.TotalUncompressedSize, 2 << 20, 3 << 20);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_damaged_page_is_noticed_as_it_is_read(bool isDictionary)
    {
        var style = TableStyle.Fast with { Repeating = isDictionary ? ["name"] : [] };
        await WriteAsync([Field.Text("name")], [new JsonObject { ["name"] = "OAK SUPPLIES" }], style);
        var bytes = File.ReadAllBytes(Lake[Table]);
        bytes[bytes.AsSpan().IndexOf("OAK"u8)] = (byte)'Y';
        File.WriteAllBytes(Lake[Table], bytes);

        var error = await Assert.ThrowsAnyAsync<Exception>(() => Rows.ReadAsync(Lake.Lake, [Table]));

        Assert.Contains("checksum", error.Message);
    }

    [Fact]
    public async Task A_column_that_a_stored_table_lacks_is_null()
    {
        var rows = Enumerable.Range(1, 3000).Select(number => new JsonObject { ["n"] = (long)number });
        await WriteAsync([Field.Number("n")], [.. rows], TableStyle.Kept);
        using var file = new TableFile(File.OpenRead(Lake[Table]));

        var read = file.Read([Field.TextList("later"), Field.Number("n")])
            .Select(batch => (batch[0].Rows, batch[0].Values, batch[1].Number(0)));

        Assert.Equal([(2048, 0, 1L), (952, 0, 2049L)], read);
    }

    [Fact]
    public async Task Each_row_group_gives_the_range_of_its_numbers()
    {
        long?[] numbers = [5, -7, null, null, null, null, long.MaxValue];
        var rows = numbers.Select(number => new JsonObject { ["n"] = number });

        await WriteAsync([Field.Number("n")], [.. rows], TableStyle.Kept with { RowGroupRows = 3 });

        using var file = new TableFile(File.OpenRead(Lake[Table]));
        Assert.Equal(
            ["-7 to 5, 1 null", "3 null", $"{long.MaxValue} to {long.MaxValue}, 0 null"],
            Enumerable.Range(0, file.RowGroups).Select(group => RangeOf(file, group))
        );
    }

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(2, 0, false)]
    [InlineData(1, 2, false)]
    [InlineData(1, 0, true)]
    public void A_column_that_does_not_fit_its_table_is_never_written(int rows, int values, bool isText)
    {
        Field[] fields = [Field.Number("id"), Field.Number("jobs")];
        var ids = new Column(fields[0]);
        var jobs = new Column(fields[1] with { IsText = isText });
        ids.AddNumber(1);
        for (var row = 0; row < rows; row++)
        {
            jobs.AddRow();
        }

        for (var value = 0; value < values; value++)
        {
            jobs.Append(value);
        }

        using var file = TableStyle.Kept.Open(Stream.Null, fields);

        var error = Assert.Throws<BiException>(() => file.AddRowGroup([ids, jobs]));

        Assert.Contains("the column jobs does not have its table's rows or type", error.Message);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(20, 0)]
    [InlineData(20, 8)]
    [InlineData(20, 19)]
    public void Two_values_in_a_row_do_not_hide_among_nulls(int rows, int doubledRow)
    {
        var jobs = new Column(Field.Number("jobs"));
        for (var row = 0; row < rows; row++)
        {
            jobs.AddRow();
            if (row == doubledRow)
            {
                jobs.Append(5);
                jobs.Append(6);
            }
        }

        using var file = TableStyle.Kept.Open(Stream.Null, [jobs.Field]);

        var error = Assert.Throws<BiException>(() => file.AddRowGroup([jobs]));

        Assert.Contains("the column jobs does not have its table's rows or type", error.Message);
    }

    private static string RangeOf(TableFile file, int number)
    {
        using var group = file.Parquet.RowGroup(number);
        using var chunk = group.MetaData.GetColumnChunkMetaData(0);
        using var range = (ParquetSharp.Statistics<long>)chunk.Statistics!;
        return (range.HasMinMax ? $"{range.Min} to {range.Max}, " : "") + $"{range.NullCount} null";
    }

    private Task<long> WriteAsync(Field[] fields, List<JsonObject> rows, TableStyle style)
    {
        return TableWriter.WriteAsync(Lake.Lake, Table, fields, style, Fill, default);

        Task Fill(TableWriter table)
        {
            foreach (var row in rows)
            {
                EntryFile.AddRow(table.Columns, row);
                table.EndRow();
            }

            return Task.CompletedTask;
        }
    }

    private async Task AssertBothReadAsync(List<JsonObject> written)
    {
        var byArrow = await Rows.ReadAsync(Lake.Lake, [Table]);
        var byDuckDb = new List<JsonNode>();
        using var temp = new TempFolder();
        using var database = new DuckDb(Lake.Workspace.Settings, temp, default);
        var query = $"SELECT to_json(t)::VARCHAR FROM {DuckDb.ReadParquet([Lake[Table]])} t";
        database.Query(query, [], row => byDuckDb.Add(JsonNode.Parse(row.GetString(0))!));

        var expected = written.ConvertAll(row => row.ToJsonString());
        Assert.Equal(expected, byArrow.ConvertAll(row => row.ToJsonString()));
        Assert.Equal(expected, byDuckDb.ConvertAll(row => row.ToJsonString()));
    }
}
