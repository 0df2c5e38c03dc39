using System.Text.Json.Nodes;
using BusinessIndex.Changes;
using BusinessIndex.Entries;
using BusinessIndex.Tables;
using BusinessIndex.Tests.Tables;

namespace BusinessIndex.Tests.Changes;

public sealed class EntryDifferencesTests
{
    private static readonly IReadOnlyList<Field> Fields = EntrySchema.Fields;
    private static readonly List<int> Compared = EntrySchema.Changeable.ConvertAll(field =>
        EntrySchema.PositionOf(field.Name)
    );

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.02)]
    [InlineData(0.3)]
    public async Task Comparing_runs_finds_what_comparing_each_cell_does(double shareChanged)
    {
        var random = new Random(1);
        var values = new RandomColumns(seed: 2);
        var entries = values.Rows(Fields, 2000);
        var before = entries.Select((entry, index) => Vary(entry, index + 1)).ToList();
        var now = entries.Select((entry, index) => Vary(entry, index + 1)).ToList();
        await using var beforeRows = await OpenAsync(before, batchRows: 700);
        await using var nowRows = await OpenAsync(now, batchRows: 450);
        var differences = new EntryDifferences(Compared);

        foreach (var (old, fresh) in before.Zip(now))
        {
            var found = differences.Between(old is null ? null : beforeRows, fresh is null ? null : nowRows);

            Assert.Equal(Unequal(old, fresh), found);
            await beforeRows.SkipAsync(old is null ? 0 : 1);
            await nowRows.SkipAsync(fresh is null ? 0 : 1);
        }

        JsonObject? Vary(JsonObject entry, long ubrn)
        {
            var varied = entry.DeepClone().AsObject();
            foreach (var field in Fields.Where(_ => random.NextDouble() < shareChanged))
            {
                varied[field.Name] = values.Cell(field, shareFilled: 0.7).Value;
            }

            varied["id"] = ubrn;
            return random.NextDouble() < shareChanged ? null : varied;
        }
    }

    [Fact]
    public void The_same_letters_in_other_cells_are_a_difference()
    {
        Field[] fields = [Field.TextList("refs")];
        Column Of(params string[] lists) =>
            RandomColumns.ToColumns(fields, lists.Select(list => new JsonObject { ["refs"] = JsonNode.Parse(list) }))[
                0
            ];

        var column = Of("""["ab", "c"]""", "[]");

        Assert.True(column.SameRunAs(0, Of("""["x"]""", """["ab", "c"]""", "[]"), 1, rows: 2));
        Assert.False(column.SameRunAs(0, Of("""["a", "bc"]""", "[]"), 0, rows: 2));
        Assert.False(column.SameRunAs(0, Of("""["ab"]""", """["c"]"""), 0, rows: 2));
    }

    [Fact]
    public async Task Empty_text_is_no_change_from_null()
    {
        await using var before = await OpenAsync([new JsonObject { ["id"] = 1L, ["Address2"] = "" }], batchRows: 1);
        await using var now = await OpenAsync([new JsonObject { ["id"] = 1L }], batchRows: 1);

        Assert.Empty(new EntryDifferences(Compared).Between(before, now));
    }

    private static Task<RowCursor> OpenAsync(List<JsonObject?> entries, int batchRows)
    {
        var batches = entries.OfType<JsonObject>().Chunk(batchRows);
        return RowCursor.OpenAsync(batches.Select(batch => RandomColumns.ToColumns(Fields, batch)).ToAsyncEnumerable());
    }

    private static List<int> Unequal(JsonObject? one, JsonObject? other) =>
        Compared.FindAll(column => TextOf(one?[Fields[column].Name]) != TextOf(other?[Fields[column].Name]));

    private static string TextOf(JsonNode? cell) => cell?.ToJsonString() ?? "[]";
}
