using System.Data;

namespace BusinessIndex.Lists;

/// <summary>A list to write. Each row is an array of its own, with a value for each column.</summary>
internal sealed record ListTable(IReadOnlyList<ListColumn> Columns, IAsyncEnumerable<object?[]> Rows)
{
    public ListTable(IReadOnlyList<ListColumn> columns, IEnumerable<object?[]> rows)
        : this(columns, rows.ToAsyncEnumerable()) { }

    /// <summary>The rows that a query has still to give. The reader must stay open until they are written.</summary>
    public static ListTable Of(IDataReader reader)
    {
        var positions = Enumerable.Range(0, reader.FieldCount).ToArray();
        return new ListTable(
            [.. positions.Select(at => ListColumn.For(reader.GetName(at), reader.GetFieldType(at)))],
            Read()
        );

        IEnumerable<object?[]> Read()
        {
            while (reader.Read())
            {
                yield return Array.ConvertAll(positions, at => reader.IsDBNull(at) ? null : reader.GetValue(at));
            }
        }
    }
}
