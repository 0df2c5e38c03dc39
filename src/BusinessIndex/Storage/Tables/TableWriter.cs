using BusinessIndex.Lakes;
using ParquetSharp;
using ParquetSharp.IO;
using ParquetSharp.Schema;

namespace BusinessIndex.Tables;

/// <summary>
/// Streams rows into a Parquet file: add one row to each of <see cref="Columns"/>, then call <see cref="EndRow"/>.
/// </summary>
internal sealed class TableWriter : IDisposable
{
    internal const int DefaultRowGroup = 32_768;
    private const int RowGroupBytes = 32 << 20;
    private readonly FaultKeepingStream _stream;
    private readonly ManagedOutputStream _output;
    private readonly ParquetFileWriter _file;
    private readonly ColumnEncoder _encoder = new();
    private readonly int _rowGroupRows;
    private int _buffered;
    private OpenRowGroup? _open;

    /// <param name="configure">
    /// Changes the defaults, which favour speed: Snappy, no dictionary, statistics on integers only.
    /// </param>
    public TableWriter(
        Stream stream,
        IReadOnlyList<Field> fields,
        Action<WriterPropertiesBuilder>? configure = null,
        int rowGroupRows = DefaultRowGroup,
        IReadOnlyDictionary<string, string>? metadata = null
    )
    {
        Columns = [.. fields.Select(field => new Column(field))];
        _rowGroupRows = rowGroupRows;
        using var builder = new WriterPropertiesBuilder()
            .Compression(Compression.Snappy)
            .DisableDictionary()
            .DisableStatistics()
            .SetSizeStatisticsLevel(SizeStatisticsLevel.None)
            .DisableWritePageIndex();
        foreach (var field in fields.Where(field => field is { IsText: false, IsList: false }))
        {
            builder.EnableStatistics(field.Name);
        }

        configure?.Invoke(builder);
        using var properties = builder.Build();
        using var schema = Group("schema", Repetition.Required, [.. fields.Select(NodeOf)]);
        _stream = new(stream);
        _output = new(_stream, leaveOpen: true);
        _file = _stream.Guard(() => new ParquetFileWriter(_output, schema, properties, metadata));
    }

    public Column[] Columns { get; }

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
                using var table = new TableWriter(
                    stream,
                    fields,
                    builder => builder.Compression(style.Compression),
                    style.RowGroupRows
                );
                await fill(table);
                table.Finish();
                rows = table.Rows;
            },
            cancel
        );
        return rows;
    }

    public void EndRow()
    {
        Rows++;
        if (++_buffered == _rowGroupRows || (_buffered % 16 == 0 && Column.BytesIn(Columns) > RowGroupBytes))
        {
            WriteRowGroup();
        }
    }

    /// <summary>The same after several rows were added to each column.</summary>
    public void EndRows(int count)
    {
        Rows += count;
        _buffered += count;
        if (_buffered >= _rowGroupRows || Column.BytesIn(Columns) > RowGroupBytes)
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
            WriteRowGroup(batch);
            Rows += batch[0].Rows;
        }
    }

    /// <summary>Empties a block into a table that gets its rows in no other way.</summary>
    public void Take(TextBlock block) =>
        _stream.Guard(() =>
        {
            Rows += block.Rows;
            _open ??= new OpenRowGroup(_file, Columns.Length);
            _open.Take(block);
            if (_open.Rows >= _rowGroupRows || _open.Bytes > RowGroupBytes)
            {
                CloseOpenGroup();
            }
        });

    /// <summary>Writes the last rows and the footer.</summary>
    public void Finish()
    {
        WriteRowGroup();
        _stream.Guard(CloseOpenGroup);
        _stream.Guard(_file.Close);
    }

    public void Dispose()
    {
        _open?.Dispose();
        _file.Dispose();
        _output.Dispose();
        _stream.Dispose();
        Array.ForEach(Columns, column => column.Release());
    }

    private void CloseOpenGroup()
    {
        using var group = _open;
        _open = null;
        group?.Close();
    }

    private void WriteRowGroup()
    {
        if (_buffered > 0)
        {
            WriteRowGroup(Columns);
            Array.ForEach(Columns, column => column.Clear());
            _buffered = 0;
        }
    }

    private void WriteRowGroup(Column[] columns) =>
        _stream.Guard(() =>
        {
            using var group = _file.AppendRowGroup();
            foreach (var column in columns)
            {
                using var writer = group.NextColumn();
                _encoder.Write(column, writer);
            }

            group.Close();
        });

    private static Node NodeOf(Field field)
    {
        using var type = field.IsText ? LogicalType.String() : LogicalType.None();
        var value = new PrimitiveNode(
            field.IsList ? "element" : field.Name,
            Repetition.Optional,
            type,
            field.IsText ? PhysicalType.ByteArray : PhysicalType.Int64
        );
        using var list = LogicalType.List();
        return field.IsList
            ? Group(field.Name, Repetition.Optional, [Group("list", Repetition.Repeated, [value])], list)
            : value;
    }

    private static GroupNode Group(string name, Repetition repetition, Node[] children, LogicalType? type = null)
    {
        var group = new GroupNode(name, repetition, children, type);
        Array.ForEach(children, child => child.Dispose());
        return group;
    }
}
