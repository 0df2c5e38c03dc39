using System.Collections;
using System.Globalization;
using System.Numerics;
using BusinessIndex.Dialects;
using Parquet;
using Parquet.Schema;

namespace BusinessIndex.Lists;

internal static class ParquetListWriter
{
    /// <summary>A row group is held in memory, so a wide list has fewer rows in each.</summary>
    private const int ValuesInGroup = 250_000;

    public static async Task WriteAsync(ListTable table, Stream stream, CancellationToken cancel)
    {
        var names = Headings.MakeDistinct(table.Columns.Select(column => column.Name));
        var schema = new ParquetSchema(table.Columns.Select((column, at) => FieldOf(names[at], column.Type)));
        await using var file = await ParquetWriter.CreateAsync(schema, stream, cancellationToken: cancel);
        await foreach (var rows in table.Rows.Chunk(ValuesInGroup / names.Count))
        {
            using var group = file.CreateRowGroup();
            foreach (var (at, field) in schema.DataFields.Index())
            {
                var values = Array.ConvertAll(rows, row => row[at] is DBNull ? null : row[at]);
                await WriteColumnAsync(group, field, table.Columns[at].Type, values);
            }
        }
    }

    private static Field FieldOf(string name, ListType type) =>
        type switch
        {
            ListType.WholeNumber => new DataField<long?>(name),
            ListType.Decimal => new DataField<double?>(name),
            ListType.Date => new DataField<DateOnly?>(name),
            ListType.Boolean => new DataField<bool?>(name),
            ListType.TextList => new ListField(name, new DataField<string>("element")),
            _ => new DataField<string>(name),
        };

    private static Task WriteColumnAsync(ParquetRowGroupWriter group, DataField field, ListType type, object?[] values)
    {
        return type switch
        {
            ListType.WholeNumber => WriteAsync(value =>
                value is BigInteger sum ? (long)sum : Convert.ToInt64(value, CultureInfo.InvariantCulture)
            ),
            ListType.Decimal => WriteAsync(value => Convert.ToDouble(value, CultureInfo.InvariantCulture)),
            ListType.Date => WriteAsync(value => (DateOnly)value),
            ListType.Boolean => WriteAsync(value => (bool)value),
            ListType.TextList => WriteListsAsync(group, field, values),
            _ => group.WriteAsync(field, Array.ConvertAll(values, value => value is null ? null : CellText.Of(value))),
        };

        Task WriteAsync<T>(Func<object, T> convert)
            where T : struct =>
            group.WriteAsync<T>(field, Array.ConvertAll(values, value => value is null ? (T?)null : convert(value)));
    }

    /// <summary>Parquet's definition level tells a null list (0) from an empty one (1), a null item (2) and an item (3).</summary>
    private static Task WriteListsAsync(ParquetRowGroupWriter group, DataField field, object?[] lists)
    {
        var texts = new List<ReadOnlyMemory<char>>();
        var definitions = new List<int>();
        var repetitions = new List<int>();
        foreach (var list in lists)
        {
            var items = ((IEnumerable?)list)?.Cast<object?>().ToList() ?? [];
            texts.AddRange(items.OfType<object>().Select(item => CellText.Of(item).AsMemory()));
            definitions.AddRange(
                items.Count == 0 ? [list is null ? 0 : 1] : items.Select(item => item is null ? 2 : 3)
            );
            repetitions.AddRange(Enumerable.Repeat(1, Math.Max(0, items.Count - 1)).Prepend(0));
        }

        return group.WriteAllPartsAsync<ReadOnlyMemory<char>>(
            field,
            texts.ToArray(),
            definitions.ToArray(),
            repetitions.ToArray(),
            default
        );
    }
}
