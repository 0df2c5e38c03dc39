using ParquetSharp;

namespace BusinessIndex.Tables;

/// <summary>How a table of the lake is laid out. Every page has a checksum, which readers verify.</summary>
internal sealed record TableStyle(bool IsCompressed, int RowGroupRows)
{
    public static readonly TableStyle Kept = new(IsCompressed: true, RowGroupRows: 32_768);

    /// <summary>For what the next step reads straight back.</summary>
    public static readonly TableStyle Fast = Kept with { IsCompressed = false };

    public void Configure(WriterPropertiesBuilder builder) =>
        builder.Compression(IsCompressed ? Compression.Snappy : Compression.Uncompressed).EnablePageChecksum();
}
