using ParquetSharp;
using ParquetSharp.IO;

namespace BusinessIndex.Tables;

/// <summary>
/// One open Parquet file, read a batch at a time. It reads only the columns and row groups asked for.
/// </summary>
internal sealed class TableFile : IDisposable
{
    private const int BatchRows = 2048;
    private readonly Stream _source;
    private readonly FaultKeepingStream _stream;
    private readonly ManagedRandomAccessFile _input;
    private readonly List<Field> _fields;

    /// <summary>Takes over the stream. A page that has a checksum is checked as it is read.</summary>
    public TableFile(Stream stream, ReaderProperties? properties = null)
    {
        using var defaults = ReaderProperties.GetDefaultReaderProperties();
        properties ??= defaults;
        properties.EnablePageChecksumVerification();
        _source = stream;
        _stream = new FaultKeepingStream(stream);
        _input = new ManagedRandomAccessFile(_stream, leaveOpen: true);
        try
        {
            Parquet = _stream.Guard(() => new ParquetFileReader(_input, properties));
        }
        catch
        {
            _input.Dispose();
            stream.Dispose();
            throw;
        }

        var schema = Parquet.FileMetaData.Schema;
        _fields = [.. Enumerable.Range(0, schema.NumColumns).Select(index => FieldOf(schema, index))];
    }

    /// <summary>For metadata and statistics.</summary>
    public ParquetFileReader Parquet { get; }

    public IReadOnlyList<Field> Fields => _fields;

    public int RowGroups => Parquet.FileMetaData.NumRowGroups;

    /// <summary>
    /// For a server. Arrow's own allocator keeps what each thread once used, which comes to hundreds of megabytes.
    /// </summary>
    public static TableFile Frugal(Stream stream)
    {
        using var properties = ReaderProperties.WithMemoryPool(MemoryPool.SystemMemoryPool());

        // Unbuffered, each column is read whole into that allocator, whichever was asked for.
        properties.EnableBufferedStream();
        return new TableFile(stream, properties);
    }

    /// <summary>Batches of columns that the file must have. Each batch is overwritten by the next.</summary>
    public IEnumerable<Column[]> Read(IReadOnlyList<string> names, IEnumerable<int>? rowGroups = null) =>
        Read([.. names.Select(name => Fields[IndexOf(name)])], rowGroups);

    /// <summary>
    /// The same for a stored table, which an earlier release may have written. A column that it lacks is all nulls.
    /// </summary>
    public IEnumerable<Column[]> Read(IReadOnlyList<Field> fields, IEnumerable<int>? rowGroups = null)
    {
        var indexes = fields.Select(field => Find(field.Name)).ToArray();
        var columns = fields.Select(field => new Column(field)).ToArray();
        var decoders = Array.ConvertAll(indexes, index => index < 0 ? null : new ColumnDecoder());
        try
        {
            foreach (var number in rowGroups ?? Enumerable.Range(0, RowGroups))
            {
                using var group = Parquet.RowGroup(number);
                var rows = group.MetaData.NumRows;
                for (var left = rows; left > 0; left -= BatchRows)
                {
                    _stream.Guard(() => Fill(left == rows ? group : null, (int)Math.Min(left, BatchRows)));
                    yield return columns;
                }
            }
        }
        finally
        {
            Array.ForEach(decoders, decoder => decoder?.Dispose());
        }

        void Fill(RowGroupReader? starting, int rows)
        {
            for (var at = 0; at < columns.Length; at++)
            {
                if (decoders[at] is not { } decoder)
                {
                    columns[at].Clear();
                    columns[at].AddNulls(rows);
                    continue;
                }

                if (starting is not null)
                {
                    decoder.Start(starting.Column(indexes[at]));
                }

                decoder.Fill(columns[at], rows);
                if (columns[at].Rows != rows)
                {
                    throw new InvalidDataException($"The Parquet column {fields[at].Name} ends early.");
                }
            }
        }
    }

    public bool Has(string name) => Find(name) >= 0;

    public int IndexOf(string name) =>
        Has(name) ? Find(name) : throw new InvalidDataException($"The Parquet file has no column {name}.");

    public void Dispose()
    {
        Parquet.Dispose();
        _input.Dispose();
        _stream.Dispose();
        _source.Dispose();
    }

    private int Find(string name) => _fields.FindIndex(field => field.IsNamed(name));

    private static Field FieldOf(SchemaDescriptor schema, int index)
    {
        using var root = schema.ColumnRoot(index);
        var leaf = schema.Column(index);
        return new Field(
            root.Name,
            IsText: leaf.PhysicalType == PhysicalType.ByteArray,
            IsList: leaf.MaxRepetitionLevel > 0
        );
    }
}
