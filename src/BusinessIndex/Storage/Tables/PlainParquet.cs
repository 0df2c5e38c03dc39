using System.Buffers.Binary;
using Snappier;

namespace BusinessIndex.Tables;

/// <summary>
/// Writes the lake's tables in the plainest Parquet: a page to a column chunk, no dictionary, Snappy or nothing, and
/// statistics on integers only. A library copies and weighs each value several times to get there.
/// </summary>
internal sealed class PlainParquet : IParquetFile
{
    private readonly Stream _stream;
    private readonly bool _isCompressed;
    private readonly ParquetMetadata _metadata;
    private readonly PlainPage _page = new();
    private byte[] _compressed = Buffers.Smallest<byte>();
    private long _position;

    public PlainParquet(Stream stream, IReadOnlyList<Field> fields, bool isCompressed)
    {
        Fields = fields;
        _stream = stream;
        _isCompressed = isCompressed;
        _metadata = new ParquetMetadata(fields, isCompressed);
        Write(Magic);
    }

    public IReadOnlyList<Field> Fields { get; }

    private static ReadOnlySpan<byte> Magic => "PAR1"u8;

    public void AddRowGroup(Column[] columns)
    {
        var rows = columns[0].Rows;
        var chunks = new Chunk[columns.Length];
        for (var at = 0; at < columns.Length; at++)
        {
            Require(Fits(columns[at], Fields[at], rows), Fields[at]);
            _page.Add(columns[at]);
            chunks[at] = WriteChunk(Fields[at], _page) with { Range = NumberRange.Of(columns[at]) };
        }

        _metadata.AddRowGroup(rows, chunks);
    }

    /// <summary>The same of scalar texts, from a page for each column. It leaves the pages empty.</summary>
    public void AddRowGroup(PlainPage[] pages)
    {
        var rows = pages[0].LevelCount;
        foreach (var (field, page) in Fields.Zip(pages))
        {
            Require(page.LevelCount == rows, field);
        }

        _metadata.AddRowGroup(rows, [.. Fields.Zip(pages, WriteChunk)]);
    }

    public void Finish()
    {
        var footer = _metadata.Footer();
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, footer.Length);
        Write(footer);
        Write(length);
        Write(Magic);
    }

    public void Dispose()
    {
        _page.Release();
        Buffers.Release(ref _compressed);
    }

    private static bool Fits(Column column, Field field, int rows)
    {
        var isOfItsType = column.Field.IsText == field.IsText && column.Field.IsList == field.IsList;
        return isOfItsType && column.Rows == rows && (field.IsList || Offsets.RiseByAtMostOne(column.RowEnds));
    }

    /// <summary>Readers would give such a column's values to other rows, and no checksum would tell.</summary>
    private static void Require(bool fits, Field field)
    {
        if (!fits)
        {
            throw Audit.Broken($"the column {field.Name} does not have its table's rows or type");
        }
    }

    private Chunk WriteChunk(Field field, PlainPage page)
    {
        var offset = _position;
        var levels = page.LevelCount;
        var plain = page.Finish(field.IsList);
        var stored = _isCompressed ? Compress(plain) : plain;
        var header = _metadata.PageHeader(levels, plain.Length, stored.Length);
        Write(header);
        Write(stored);
        return new Chunk(field, offset, levels, header.Length + plain.Length, header.Length + stored.Length);
    }

    private ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> page)
    {
        var most = Snappy.GetMaxCompressedLength(page.Length);
        if (most > _compressed.Length)
        {
            Buffers.Grow(ref _compressed, most);
        }

        return _compressed.AsSpan(0, Snappy.Compress(page, _compressed));
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        _stream.Write(bytes);
        _position += bytes.Length;
    }
}
