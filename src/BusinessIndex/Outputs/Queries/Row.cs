using System.Globalization;
using System.Text;
using BusinessIndex.Tables;

namespace BusinessIndex.Queries;

/// <summary>One row copied out of a batch, with every value as text.</summary>
internal sealed class Row(Column[] batch, int row)
{
    private readonly Dictionary<string, string[]> _cells = batch.ToDictionary(
        column => column.Field.Name,
        column => Copy(column, row),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>A list's items are joined by commas. Null for an empty cell, or a column that is not there.</summary>
    public string? this[string column]
    {
        get
        {
            var items = Items(column);
            return items.Length == 0 ? null : string.Join(", ", items);
        }
    }

    public bool Has(string column) => _cells.ContainsKey(column);

    public string[] Items(string column) => _cells.GetValueOrDefault(column) ?? [];

    public long? Number(string column) =>
        this[column] is { } text ? long.Parse(text, CultureInfo.InvariantCulture) : null;

    public long Key(string column) =>
        Number(column) ?? throw new InvalidDataException($"A row of the release has no {column}.");

    private static string[] Copy(Column column, int row)
    {
        var items = new string[column.Count(row)];
        for (var item = 0; item < items.Length; item++)
        {
            items[item] = column.Field.IsText
                ? Encoding.UTF8.GetString(column.Text(row, item))
                : column.Number(row, item).ToString(CultureInfo.InvariantCulture);
        }

        return items;
    }
}
