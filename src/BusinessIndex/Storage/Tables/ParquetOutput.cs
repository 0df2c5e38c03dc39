using ParquetSharp;
using ParquetSharp.IO;
using ParquetSharp.Schema;

namespace BusinessIndex.Tables;

/// <summary>A Parquet file that ParquetSharp is writing. It leaves its stream open.</summary>
internal sealed class ParquetOutput : IDisposable
{
    private readonly FaultKeepingStream _stream;
    private readonly ManagedOutputStream _output;
    private readonly ParquetFileWriter _file;
    private readonly ColumnEncoder _encoder = new();
    private RowGroupWriter? _openGroup;
    private ColumnWriter[] _openColumns = [];

    /// <param name="configure">
    /// Changes the defaults, which favour speed: Snappy, no dictionary, statistics on integers only.
    /// </param>
    public ParquetOutput(
        Stream stream,
        IReadOnlyList<Field> fields,
        Action<WriterPropertiesBuilder> configure,
        IReadOnlyDictionary<string, string>? metadata = null
    )
    {
        Fields = fields;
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

        configure(builder);
        using var properties = builder.Build();
        using var schema = Group("schema", Repetition.Required, [.. fields.Select(NodeOf)]);
        _stream = new(stream);
        _output = new(_stream, leaveOpen: true);
        _file = _stream.Guard(() => new ParquetFileWriter(_output, schema, properties, metadata));
    }

    public IReadOnlyList<Field> Fields { get; }

    /// <summary>What the writer's properties call a column.</summary>
    public static string PathOf(Field field) => field.IsList ? $"{field.Name}.list.element" : field.Name;

    public void AddRowGroup(Column[] columns) =>
        _stream.Guard(() =>
        {
            using var group = _file.AppendRowGroup();
            foreach (var (field, column) in Fields.Zip(columns))
            {
                RequireFit(column, field, columns[0].Rows);
                using var writer = group.NextColumn();
                _encoder.Write(column, writer);
            }

            group.Close();
        });

    /// <summary>Adds rows to one column of a row group that stays open, and opens one if need be.</summary>
    /// <param name="definitions">For each row, 1 if it has the next of the texts, and 0 for null.</param>
    /// <param name="texts">Those beyond the count of 1s are never read.</param>
    public void AddTexts(int column, ReadOnlyMemory<short> definitions, ReadOnlyMemory<ByteArray> texts) =>
        _stream.Guard(() =>
        {
            if (_openGroup is null)
            {
                _openGroup = _file.AppendBufferedRowGroup();
                _openColumns = [.. Enumerable.Range(0, Fields.Count).Select(_openGroup.Column)];
            }

            var writer = (ColumnWriter<ByteArray>)_openColumns[column];
            writer.WriteBatch(definitions.Length, definitions.Span, repLevels: default, texts.Span);
        });

    public void EndRowGroup()
    {
        _stream.Guard(() => _openGroup?.Close());
        _openGroup = null;
    }

    public void Finish() => _stream.Guard(_file.Close);

    public void Dispose()
    {
        _file.Dispose();
        _output.Dispose();
        _stream.Dispose();
    }

    /// <summary>Readers would give such a column's values to other rows, and no checksum would tell.</summary>
    private static void RequireFit(Column column, Field field, int rows)
    {
        if (column.Rows != rows || column.Field.IsText != field.IsText || column.Field.IsList != field.IsList)
        {
            throw ColumnEncoder.Misfit(field);
        }
    }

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
