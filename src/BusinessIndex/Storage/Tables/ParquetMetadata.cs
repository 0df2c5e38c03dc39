namespace BusinessIndex.Tables;

/// <summary>The page headers and the footer of one file. Ids and codes are those of the format's parquet.thrift.</summary>
internal sealed class ParquetMetadata(IReadOnlyList<Field> fields, bool isCompressed)
{
    private const int DataPage = 0;
    private const int PlainEncoding = 0;
    private const int RleEncoding = 3;
    private const int NoCodec = 0;
    private const int SnappyCodec = 1;

    private readonly ThriftWriter _thrift = new();
    private readonly List<RowGroup> _groups = [];

    public void AddRowGroup(int rows, Chunk[] chunks) => _groups.Add(new RowGroup(rows, chunks));

    /// <summary>The result holds until the next call, as does the footer.</summary>
    public ReadOnlySpan<byte> PageHeader(int levels, int plainBytes, int storedBytes) =>
        _thrift.Encode(() =>
        {
            _thrift.Int32(1, DataPage);
            _thrift.Int32(2, plainBytes);
            _thrift.Int32(3, storedBytes);
            _thrift.Struct(5, () => AddDataPageHeader(levels));
        });

    public ReadOnlySpan<byte> Footer() => _thrift.Encode(AddFileMetaData);

    private void AddDataPageHeader(int levels)
    {
        const int DefinitionsEncoding = 3;
        const int RepetitionsEncoding = 4;
        _thrift.Int32(1, levels);
        _thrift.Int32(2, PlainEncoding);
        _thrift.Int32(DefinitionsEncoding, RleEncoding);
        _thrift.Int32(RepetitionsEncoding, RleEncoding);
    }

    private void AddFileMetaData()
    {
        const int FormatVersion = 1;
        const int OrderOfItsType = 1;
        _thrift.Int32(1, FormatVersion);
        _thrift.StructList(2, SchemaElement.AllOf(fields), element => element.AddTo(_thrift));
        _thrift.Int64(3, _groups.Sum(group => (long)group.Rows));
        _thrift.StructList(4, _groups, AddRowGroup);
        _thrift.Text(6, "BusinessIndex version 1");
        _thrift.StructList(7, fields, _ => _thrift.Struct(OrderOfItsType));
    }

    private void AddRowGroup(RowGroup group)
    {
        _thrift.StructList(1, group.Chunks, AddColumnChunk);
        _thrift.Int64(2, group.Chunks.Sum(chunk => (long)chunk.PlainBytes));
        _thrift.Int64(3, group.Rows);
        _thrift.Int64(5, group.Chunks[0].Offset);
        _thrift.Int64(6, group.Chunks.Sum(chunk => (long)chunk.StoredBytes));
    }

    private void AddColumnChunk(Chunk chunk)
    {
        const long NoMetadataOutsideFooter = 0;
        _thrift.Int64(2, NoMetadataOutsideFooter);
        _thrift.Struct(3, () => AddColumnMetaData(chunk));
    }

    private void AddColumnMetaData(Chunk chunk)
    {
        _thrift.Int32(1, SchemaElement.TypeOf(chunk.Field));
        _thrift.Int32List(2, [PlainEncoding, RleEncoding]);
        _thrift.TextList(3, SchemaElement.PathOf(chunk.Field));
        _thrift.Int32(4, isCompressed ? SnappyCodec : NoCodec);
        _thrift.Int64(5, chunk.Levels);
        _thrift.Int64(6, chunk.PlainBytes);
        _thrift.Int64(7, chunk.StoredBytes);
        _thrift.Int64(9, chunk.Offset);
        if (chunk.Range is { } range)
        {
            _thrift.Struct(12, () => AddStatistics(range));
        }
    }

    private void AddStatistics(NumberRange range)
    {
        _thrift.Int64(3, range.Nulls);
        if (range.Least <= range.Most)
        {
            _thrift.Binary(5, BitConverter.GetBytes(range.Most));
            _thrift.Binary(6, BitConverter.GetBytes(range.Least));
        }
    }

    private sealed record RowGroup(int Rows, Chunk[] Chunks);
}
