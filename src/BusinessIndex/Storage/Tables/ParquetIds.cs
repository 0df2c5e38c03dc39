namespace BusinessIndex.Tables;

/// <summary>The ids that the format's parquet.thrift gives to the fields that are written here.</summary>
internal static class ParquetIds
{
    public static class Page
    {
        public const int Type = 1;
        public const int PlainBytes = 2;
        public const int StoredBytes = 3;
        public const int DataPage = 5;
    }

    public static class DataPage
    {
        public const int Levels = 1;
        public const int Encoding = 2;
        public const int DefinitionsEncoding = 3;
        public const int RepetitionsEncoding = 4;
    }

    public static class File
    {
        public const int Version = 1;
        public const int Schema = 2;
        public const int Rows = 3;
        public const int RowGroups = 4;
        public const int CreatedBy = 6;
        public const int ColumnOrders = 7;
    }

    public static class RowGroup
    {
        public const int Chunks = 1;
        public const int PlainBytes = 2;
        public const int Rows = 3;
        public const int Offset = 5;
        public const int StoredBytes = 6;
    }

    public static class Chunk
    {
        public const int MetadataOffset = 2;
        public const int Metadata = 3;
    }

    public static class ChunkMetadata
    {
        public const int Type = 1;
        public const int Encodings = 2;
        public const int Path = 3;
        public const int Codec = 4;
        public const int Levels = 5;
        public const int PlainBytes = 6;
        public const int StoredBytes = 7;
        public const int PageOffset = 9;
        public const int Statistics = 12;
    }

    public static class Statistics
    {
        public const int Nulls = 3;
        public const int Most = 5;
        public const int Least = 6;
    }

    public static class Element
    {
        public const int Type = 1;
        public const int Repetition = 3;
        public const int Name = 4;
        public const int Children = 5;
        public const int ConvertedType = 6;
        public const int LogicalType = 10;
    }
}
