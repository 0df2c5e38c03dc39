namespace BusinessIndex.Tables;

/// <summary>The page headers and the footer of one file. Codes are those of the format's parquet.thrift.</summary>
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
            _thrift.Int32(ParquetIds.Page.Type, DataPage);
            _thrift.Int32(ParquetIds.Page.PlainBytes, plainBytes);
            _thrift.Int32(ParquetIds.Page.StoredBytes, storedBytes);
            _thrift.Struct(ParquetIds.Page.DataPage, () => AddDataPageHeader(levels));
        });

    public ReadOnlySpan<byte> Footer() => _thrift.Encode(AddFileMetaData);

    private void AddDataPageHeader(int levels)
    {
        _thrift.Int32(ParquetIds.DataPage.Levels, levels);
        _thrift.Int32(ParquetIds.DataPage.Encoding, PlainEncoding);
        _thrift.Int32(ParquetIds.DataPage.DefinitionsEncoding, RleEncoding);
        _thrift.Int32(ParquetIds.DataPage.RepetitionsEncoding, RleEncoding);
    }

    private void AddFileMetaData()
    {
        const int FormatVersion = 1;
        const int OrderOfItsType = 1;
        _thrift.Int32(ParquetIds.File.Version, FormatVersion);
        _thrift.StructList(ParquetIds.File.Schema, SchemaElement.AllOf(fields), element => element.AddTo(_thrift));
        _thrift.Int64(ParquetIds.File.Rows, _groups.Sum(group => (long)group.Rows));
        _thrift.StructList(ParquetIds.File.RowGroups, _groups, AddRowGroup);
        _thrift.Text(ParquetIds.File.CreatedBy, "BusinessIndex version 1");
        _thrift.StructList(ParquetIds.File.ColumnOrders, fields, _ => _thrift.Struct(OrderOfItsType));
    }

    private void AddRowGroup(RowGroup group)
    {
        _thrift.StructList(ParquetIds.RowGroup.Chunks, group.Chunks, AddColumnChunk);
        _thrift.Int64(ParquetIds.RowGroup.PlainBytes, group.Chunks.Sum(chunk => (long)chunk.PlainBytes));
        _thrift.Int64(ParquetIds.RowGroup.Rows, group.Rows);
        _thrift.Int64(ParquetIds.RowGroup.Offset, group.Chunks[0].Offset);
        _thrift.Int64(ParquetIds.RowGroup.StoredBytes, group.Chunks.Sum(chunk => (long)chunk.StoredBytes));
    }

    private void AddColumnChunk(Chunk chunk)
    {
        const long NoMetadataOutsideFooter = 0;
        _thrift.Int64(ParquetIds.Chunk.MetadataOffset, NoMetadataOutsideFooter);
        _thrift.Struct(ParquetIds.Chunk.Metadata, () => AddColumnMetaData(chunk));
    }

    private void AddColumnMetaData(Chunk chunk)
    {
        _thrift.Int32(ParquetIds.ChunkMetadata.Type, SchemaElement.TypeOf(chunk.Field));
        _thrift.Int32List(ParquetIds.ChunkMetadata.Encodings, [PlainEncoding, RleEncoding]);
        _thrift.TextList(ParquetIds.ChunkMetadata.Path, SchemaElement.PathOf(chunk.Field));
        _thrift.Int32(ParquetIds.ChunkMetadata.Codec, isCompressed ? SnappyCodec : NoCodec);
        _thrift.Int64(ParquetIds.ChunkMetadata.Levels, chunk.Levels);
        _thrift.Int64(ParquetIds.ChunkMetadata.PlainBytes, chunk.PlainBytes);
        _thrift.Int64(ParquetIds.ChunkMetadata.StoredBytes, chunk.StoredBytes);
        _thrift.Int64(ParquetIds.ChunkMetadata.PageOffset, chunk.Offset);
        if (chunk.Range is { } range)
        {
            _thrift.Struct(ParquetIds.ChunkMetadata.Statistics, () => AddStatistics(range));
        }
    }

    private void AddStatistics(NumberRange range)
    {
        _thrift.Int64(ParquetIds.Statistics.Nulls, range.Nulls);
        if (range.Least <= range.Most)
        {
            _thrift.Binary(ParquetIds.Statistics.Most, BitConverter.GetBytes(range.Most));
            _thrift.Binary(ParquetIds.Statistics.Least, BitConverter.GetBytes(range.Least));
        }
    }

    private sealed record RowGroup(int Rows, Chunk[] Chunks);
}
