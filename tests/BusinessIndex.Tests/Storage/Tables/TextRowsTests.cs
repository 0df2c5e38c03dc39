using BusinessIndex.Tables;
using BusinessIndex.Text;

namespace BusinessIndex.Tests.Tables;

public sealed class TextRowsTests : LakeTest
{
    private const string Table = "table.parquet";

    [Theory]
    [InlineData(0, 10, 0)]
    [InlineData(1, 10, 1)]
    [InlineData(250, 10, 1)]
    [InlineData(251, 10, 1)]
    [InlineData(8000, 10, 1)]
    [InlineData(8001, 10, 2)]
    [InlineData(600, 3000, 1)]
    [InlineData(9, 700_000, 1)]
    public async Task Each_value_is_read_back_under_its_own_column(int rows, int longest, int groups)
    {
        var random = new Random(rows);
        var given = Enumerable.Range(0, rows).Select(_ => new[] { Value(), Value(), Value() }).ToList();

        using (var stream = File.Create(Path.Join(Directory.CreateDirectory(Lake[""]).FullName, Table)))
        {
            using var table = new TextRows(
                stream,
                ["last", "lacking", "first", "middle"],
                [2, -1, 0, 1],
                TableStyle.Records
            );
            var fields = new CsvFields();
            foreach (var row in given)
            {
                fields.Restart([]);
                fields.Replace(row);
                table.Add(fields);

                // The values that wait must stay where they are.
                if (random.Next(rows) == 0)
                {
                    GC.Collect();
                }
            }

            table.Finish();
        }

        var read = await Rows.ReadAsync(Lake.Lake, [Table]);
        Assert.Equal(
            given.Select(row => (OrNull(row[2]), (string?)null, OrNull(row[0]), OrNull(row[1]))),
            read.Select(row =>
                ((string?)row["last"], (string?)row["lacking"], (string?)row["first"], (string?)row["middle"])
            )
        );
        using var file = new TableFile(File.OpenRead(Lake[Table]));
        Assert.Equal(groups, file.RowGroups);

        string Value() => random.Next(3) == 0 ? "" : random.GetString("ABCDÉ£", random.Next(longest));

        static string? OrNull(string value) => value.Length == 0 ? null : value;
    }
}
