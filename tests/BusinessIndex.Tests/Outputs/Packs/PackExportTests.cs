using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Sql;
using BusinessIndex.Tables;
using ParquetSharp;

namespace BusinessIndex.Tests.Packs;

public sealed class PackExportTests
{
    [Theory]
    [InlineData(1, false, 1)]
    [InlineData(2, true, 3)]
    [InlineData(3, false, 2)]
    [InlineData(8, true, 1)]
    [InlineData(15, false, 4)]
    public async Task Every_value_and_type_comes_back(int level, bool encrypt, int partitions)
    {
        using var packs = new PackLake(2500);
        await packs.ExportAsync($"optimization-level={level}", $"encrypt={encrypt}", $"partitions={partitions}");

        await PackLake.AssertHoldsAsync(packs.Firms, packs.Pack);
    }

    [Theory]
    [InlineData(10, "partitions=3", "part-000000.parquet:4 part-000001.parquet:3 part-000002.parquet:3")]
    [InlineData(2, "partitions=3 partition-id-width=1", "part-0.parquet:1 part-1.parquet:1 part-2.parquet:0")]
    [InlineData(0, "partition-id-width=2", "part-00.parquet:0")]
    public async Task Partitions_share_the_rows_evenly(int firms, string settings, string expected)
    {
        using var packs = new PackLake(firms);
        await packs.ExportAsync(settings.Split(' '));

        Assert.Equal(
            expected.Split(' '),
            Directory
                .GetFiles(packs.Pack, "*.parquet")
                .Order()
                .Select(path =>
                {
                    using var file = new ParquetFileReader(path);
                    return $"{Path.GetFileName(path)}:{file.FileMetaData.NumRows}";
                })
        );
        await PackLake.AssertHoldsAsync(packs.Firms, packs.Pack);
    }

    [Fact]
    public async Task Level_2_is_smallest_and_higher_levels_add_search_structure()
    {
        using var packs = new PackLake(20_000);
        var shapes = new List<(int Groups, bool Ordered, bool TextStatistics, bool PageIndex)>();
        var sizes = new Dictionary<int, long>();
        foreach (var level in new[] { 1, 2, 3, 6, 15 })
        {
            sizes[level] = (await packs.ExportAsync($"optimization-level={level}", "mode=overwrite"))!.Bytes;
            using var file = new ParquetFileReader(packs["pack/part-000000.parquet"]);
            using var group = file.RowGroup(0);
            using var names = group.MetaData.GetColumnChunkMetaData(1);
            // Page indexes lie between the last row group and the footer.
            var data = Enumerable.Range(0, file.FileMetaData.NumRowGroups).Sum(number => CompressedBytes(file, number));
            var between = new FileInfo(packs["pack/part-000000.parquet"]).Length - data - file.FileMetaData.Size - 12;
            shapes.Add(
                (
                    file.FileMetaData.NumRowGroups,
                    group.MetaData.SortingColumns() is [{ ColumnIndex: 0 }],
                    names.IsStatsSet,
                    between > 0
                )
            );
        }

        Assert.Equal(
            [
                (1, false, false, false),
                (1, false, false, false),
                (1, true, true, false),
                (2, true, true, true),
                (3, true, true, true),
            ],
            shapes
        );
        Assert.Equal(2, sizes.MinBy(size => size.Value).Key);
    }

    [Fact]
    public async Task A_pack_can_be_ordered_by_any_selected_column()
    {
        using var packs = new PackLake(300);
        await packs.ExportAsync("order-by=postcode", "partitions=2");

        await PackLake.AssertHoldsAsync(packs.Firms.OrderBy(firm => firm.PostCode, StringComparer.Ordinal), packs.Pack);
    }

    [Fact]
    public async Task A_table_whose_files_differ_in_their_columns_keeps_them_all_and_is_ordered_by_its_key()
    {
        using var packs = new PackLake(0);
        packs.AddFile(Layout.Vat, [Field.Text("name1"), Field.Text("vatref")], table => AddTexts(table, "OAK", "9"));
        packs.AddFile(Layout.Vat, [Field.Text("VATREF"), Field.Text("note")], table => AddTexts(table, "1", "new"));
        await packs.ExportAsync("table=vat", "optimization-level=3");
        await packs.Export("table=vat", "where=note=").RunAsync(packs["unnoted"], default);

        Assert.Equal(
            """[{"name1":null,"vatref":"1","note":"new"},{"name1":"OAK","vatref":"9","note":null}]""",
            (await PackLake.RowsAsync(packs.Pack)).ToJsonString()
        );
        Assert.Equal(
            """[{"name1":"OAK","vatref":"9","note":null}]""",
            (await PackLake.RowsAsync(packs["unnoted"])).ToJsonString()
        );
    }

    [Fact]
    public async Task Nothing_that_was_not_selected_is_in_the_pack()
    {
        using var packs = new PackLake(40);
        var kept = packs.Firms[0];
        var dropped = packs.Firms[1];
        await packs.ExportAsync(
            "select=BusinessName",
            $"where=PostCode={kept.PostCode};id<{dropped.Id};BusinessName!={dropped.BusinessName}",
            "provenance-level=2",
            "optimization-level=15"
        );

        Assert.Equal(
            kept.BusinessName,
            (string?)Assert.Single(Assert.Single(await PackLake.RowsAsync(packs.Pack))!.AsObject()).Value
        );
        // Statistics and metadata are not compressed, so whatever they held would show.
        var everything = string.Concat(Directory.GetFiles(packs.Pack).Select(File.ReadAllText));
        Assert.Contains(kept.BusinessName, everything, StringComparison.Ordinal);
        Assert.All(["PostCode", kept.PostCode!, "VatRefs", $"{dropped.Id}", dropped.BusinessName, "private"], secret =>
            Assert.DoesNotContain(secret, everything, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(1, " run sources")]
    [InlineData(2, " run sources files settings")]
    public async Task Each_provenance_level_adds_its_facts(int level, string added)
    {
        using var packs = new PackLake(5);
        await packs.ExportAsync($"provenance-level={level}", "where=VatRefs!=");
        using var pack = await PackLake.OpenAsync(packs.Pack);
        var provenance = pack.Sheet.Provenance;

        Assert.Equal(
            "level exportedAt exportedBy table period rows filtered" + added,
            string.Join(' ', provenance.Select(fact => fact.Key))
        );
        Assert.Equal(
            ("Business Index entries 2026-02", 3, true),
            (pack.Sheet.Name, (int)provenance["rows"]!, (bool)provenance["filtered"]!)
        );
        Assert.Equal(level < 1 ? null : PackLake.RunId, (string?)provenance["run"]?["id"]);
        Assert.Equal(
            level < 1 ? null : """{"VAT":{"read":12,"loaded":9,"rejected":2,"duplicates":1}}""",
            provenance["sources"]?.ToJsonString()
        );
        Assert.Equal(
            level < 2 ? null : """[{"source":"VAT","name":"vat-extract.csv","bytes":345,"sha256":"feedc0de"}]""",
            provenance["files"]?.ToJsonString()
        );
        Assert.Equal(level < 2 ? null : """{"gate.churn":"35%"}""", provenance["settings"]?.ToJsonString());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(15)]
    public async Task An_unencrypted_pack_opens_in_DuckDB(int level)
    {
        using var packs = new PackLake(100);
        await packs.ExportAsync($"optimization-level={level}", "partitions=3");
        using var temp = new TempFolder();
        using var database = new DuckDb(Settings.Defaults, temp, default);
        var read = new List<string>();
        database.Query(
            "SELECT concat_ws('|', id, BusinessName, coalesce(PostCode, 'null'), coalesce(Staff::TEXT, ''), "
                + "array_to_string(VatRefs, ','), array_to_string(PayeRefs, ',')) FROM read_parquet(?)",
            [packs["pack/*.parquet"]],
            row => read.Add(row.GetString(0))
        );

        Assert.Equal(packs.Firms.Select(firm => firm.ToString()), read);
    }

    [Theory]
    [InlineData("partitions=11 partition-id-width=1", "11 partitions cannot be numbered with 1 digit")]
    [InlineData("select=id,Stiff", "There is no column 'Stiff'. Did you mean Staff? The columns are id, BusinessName")]
    [InlineData("select=id,ID", "id is selected twice")]
    [InlineData("select=id order-by=PostCode", "cannot be ordered by PostCode")]
    [InlineData("order-by=VatRefs", "cannot be ordered by VatRefs")]
    [InlineData("story=no-such-story.md", "There is no story file")]
    [InlineData("table=paye", "has no paye table")]
    [InlineData("run=1999-01", "There is no published release '1999-01'")]
    public async Task A_request_that_cannot_be_met_writes_nothing(string settings, string message)
    {
        using var packs = new PackLake(3);
        var error = await Assert.ThrowsAsync<BiException>(() => packs.ExportAsync(settings.Split(' ')));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(packs.Out));
    }

    [Theory]
    [InlineData(0xE9, 5, "is not UTF-8 text")]
    [InlineData(0, 5, "is not UTF-8 text")]
    [InlineData('a', 1_000_001, "is longer than 1,000,000 characters")]
    public async Task A_story_must_be_text_of_a_fair_length(int value, int count, string message)
    {
        using var packs = new PackLake(1);
        await File.WriteAllBytesAsync(packs["story"], [.. Enumerable.Repeat((byte)value, count)]);

        Assert.Contains(
            message,
            (await Assert.ThrowsAsync<BiException>(() => packs.ExportAsync("story=" + packs["story"]))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_damaged_release_is_not_exported()
    {
        using var packs = new PackLake(30);
        Damage.Flip(packs.Lake.Locate($"{Layout.RunFolder(PackLake.RunId)}/1-{Layout.Entries}"), 400);

        Assert.Contains(
            "has changed since it was published",
            (await Assert.ThrowsAsync<BiException>(() => packs.ExportAsync())).Message,
            StringComparison.Ordinal
        );
    }

    private static void AddTexts(TableWriter table, params string[] values)
    {
        foreach (var (column, value) in table.Columns.Zip(values))
        {
            column.AddText(System.Text.Encoding.UTF8.GetBytes(value));
        }

        table.EndRow();
    }

    private static long CompressedBytes(ParquetFileReader file, int number)
    {
        using var group = file.RowGroup(number);
        return Enumerable
            .Range(0, group.MetaData.NumColumns)
            .Sum(column =>
            {
                using var chunk = group.MetaData.GetColumnChunkMetaData(column);
                return chunk.TotalCompressedSize;
            });
    }
}
