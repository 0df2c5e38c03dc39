using System.Text.Json.Nodes;
using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Tables;

/// <summary>Seeded tables of every kind of column, as JSON rows and as columns.</summary>
internal sealed class RandomColumns(int seed)
{
    private static readonly Func<string, Field>[] Kinds = [Field.Number, Field.Text, Field.NumberList, Field.TextList];
    private static readonly long[] Numbers = [0, 1, -1, 127, 128, 1_000_000_000_000_001, long.MinValue, long.MaxValue];
    private static readonly int[] Lengths = [1, 2, 8, 31, 32, 33, 200];

    private readonly Random _random = new(seed);

    public static Field[] Fields(int count) =>
        [.. Enumerable.Range(0, count).Select(number => Kinds[number % Kinds.Length]($"Col é.{number}"))];

    public static Column[] ToColumns(IReadOnlyList<Field> fields, IEnumerable<JsonObject> rows)
    {
        Column[] columns = [.. fields.Select(field => new Column(field))];
        foreach (var row in rows)
        {
            EntryFile.AddRow(columns, row);
        }

        return columns;
    }

    /// <summary>Some columns are always empty, some never, and some now and then.</summary>
    public List<JsonObject> Rows(IReadOnlyList<Field> fields, int count)
    {
        var shares = _random.GetItems([0, 0.1, 0.9, 1], fields.Count);
        return [.. Enumerable.Range(0, count).Select(_ => new JsonObject(fields.Zip(shares, Cell)))];
    }

    public KeyValuePair<string, JsonNode?> Cell(Field field, double shareFilled)
    {
        var count = _random.NextDouble() < shareFilled ? _random.Next(1, 5) : 0;
        var values = Enumerable.Range(0, count).Select(_ => Value(field));
        return new(field.Name, field.IsList ? new JsonArray([.. values]) : values.FirstOrDefault());
    }

    private JsonValue Value(Field field) =>
        field.IsText
            ? JsonValue.Create(new string(_random.GetItems<char>("ab é", Lengths[_random.Next(Lengths.Length)])))
            : JsonValue.Create(Numbers[_random.Next(Numbers.Length)]);
}
