using BusinessIndex.Lakes;

namespace BusinessIndex.Tables;

/// <summary>
/// Streams rows into a Parquet file: add one row to each of <see cref="Columns"/>, then call <see cref="EndRow"/>.
/// </summary>
/// <param name="file">Is taken over.</param>
internal sealed class TableWriter(ParquetOutput file, int rowGroupRows) : IDisposable
{
    public const int RowGroupBytes = 32 << 20;

    private int _buffered;

    public TableWriter(Stream stream, IReadOnlyList<Field> fields, TableStyle style)
        : this(style.Open(stream, fields), style.RowGroupRows) { }

    public Column[] Columns { get; } = [.. file.Fields.Select(one => new Column(one))];

    public long Rows { get; private set; }

    /// <summary>Writes one table into the lake, whole or not at all, and returns its count of rows.</summary>
    public static Task<long> WriteAsync(
        ILake lake,
        string path,
        IReadOnlyList<Field> fields,
        Func<TableWriter, Task> fill,
        CancellationToken cancel
    ) => WriteAsync(lake, path, fields, TableStyle.Kept, fill, cancel);

    internal static async Task<long> WriteAsync(
        ILake lake,
        string path,
        IReadOnlyList<Field> fields,
        TableStyle style,
        Func<TableWriter, Task> fill,
        CancellationToken cancel
    )
    {
        long rows = 0;
        await lake.WriteAsync(
            path,
            async stream =>
            {
                using var table = new TableWriter(stream, fields, style);
                await fill(table);
                table.Finish();
                rows = table.Rows;
            },
            cancel
        );
        return rows;
    }

    public Column ColumnNamed(string name) => Columns.Named(name);

    public void EndRow()
    {
        Rows++;
        if (++_buffered == rowGroupRows || (_buffered % 16 == 0 && Column.BytesIn(Columns) > RowGroupBytes))
        {
            WriteRowGroup();
        }
    }

    /// <summary>The same after several rows were added to each column.</summary>
    public void EndRows(int count)
    {
        Rows += count;
        _buffered += count;
        if (_buffered >= rowGroupRows || Column.BytesIn(Columns) > RowGroupBytes)
        {
            WriteRowGroup();
        }
    }

    /// <summary>Copies the row that a cursor over the same columns is on.</summary>
    public void AddRowOf(RowCursor rows) => AddRowOf(rows.Columns, rows.Row);

    public void AddRowOf(Column[] batch, int row)
    {
        for (var column = 0; column < Columns.Length; column++)
        {
            Columns[column].AddFrom(batch[column], row);
        }

        EndRow();
    }

    /// <summary>Writes each batch as a row group, without copying it.</summary>
    internal async Task AddAllAsync(IAsyncEnumerable<Column[]> batches)
    {
        await foreach (var batch in batches)
        {
            file.AddRowGroup(batch);
            Rows += batch[0].Rows;
        }
    }

    /// <summary>Writes the last rows and the footer.</summary>
    public void Finish()
    {
        WriteRowGroup();
        file.Finish();
    }

    public void Dispose()
    {
        file.Dispose();
        Array.ForEach(Columns, column => column.Release());
    }

    private void WriteRowGroup()
    {
        if (_buffered > 0)
        {
            file.AddRowGroup(Columns);
            Array.ForEach(Columns, column => column.Clear());
            _buffered = 0;
        }
    }
}
