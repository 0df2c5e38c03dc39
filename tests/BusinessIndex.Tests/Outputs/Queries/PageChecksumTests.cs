using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Queries;

/// <summary>A large table is checked only as far as it is read.</summary>
public sealed class PageChecksumTests : LakeTest
{
    private const string Table = "table.parquet";
    private const long Rows = 600_000;

    [Theory]
    [InlineData(1000, Rows, true)]
    [InlineData(1000, 1, false)]
    [InlineData(-100, Rows, false)]
    public async Task Damage_stops_a_reader_of_that_page_or_of_the_footer_and_no_other(
        int damagedByte,
        long wanted,
        bool isFound
    )
    {
        await TableWriter.WriteAsync(Lake.Lake, Table, [Field.Number("id")], TableStyle.Fast, Fill, default);
        var sealedFile = await SealedFile.OfAsync(Lake.Lake, Table, default);
        var bytes = File.ReadAllBytes(Lake[Table]);
        bytes[(bytes.Length + damagedByte) % bytes.Length] ^= 1;
        File.WriteAllBytes(Lake[Table], bytes);

        if (isFound)
        {
            Assert.Equal(wanted, Assert.Single(await FindAsync()).Key("id"));
        }
        else
        {
            Assert.Contains($"{Lake[Table]} has changed", (await Assert.ThrowsAsync<BiException>(FindAsync)).Message);
        }

        async Task<List<Row>> FindAsync() =>
            await (await new Shelf(Lake.Lake).OpenAsync([sealedFile], default)).FindAsync([new Wanted("id", [wanted])]);
    }

    private static Task Fill(TableWriter table)
    {
        for (var id = 1; id <= Rows; id++)
        {
            table.Columns[0].AddNumber(id);
            table.EndRow();
        }

        return Task.CompletedTask;
    }
}
