using System.Text;
using System.Text.Json.Nodes;
using BusinessIndex.Entries;
using BusinessIndex.Tables;

namespace BusinessIndex.TestKit;

/// <summary>A table of entries made from JSON, for indexing without loading a month.</summary>
public static class EntryFile
{
    public static void Write(string path, IEnumerable<JsonNode> entries, int rowGroupRows)
    {
        using var file = File.Create(path);
        using var table = new TableWriter(
            file,
            EntrySchema.Fields,
            TableStyle.Kept with
            {
                RowGroupRows = rowGroupRows,
            }
        );
        foreach (var entry in entries)
        {
            AddRow(table.Columns, entry);
            table.EndRow();
        }

        table.Finish();
    }

    internal static void AddRow(Column[] columns, JsonNode row) =>
        Array.ForEach(columns, column => Add(column, row[column.Field.Name]));

    private static void Add(Column column, JsonNode? cell)
    {
        column.AddRow();
        JsonNode?[] values = cell is JsonArray list ? [.. list] : [cell];
        foreach (var value in values.OfType<JsonNode>())
        {
            if (column.Field.IsText)
            {
                column.Append(Encoding.UTF8.GetBytes((string)value!));
            }
            else
            {
                column.Append((long)value);
            }
        }
    }
}
