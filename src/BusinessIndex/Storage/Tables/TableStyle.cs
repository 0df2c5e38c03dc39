using ParquetSharp;

namespace BusinessIndex.Tables;

/// <summary>How a table of the lake is laid out. Every page has a checksum, which readers verify.</summary>
/// <param name="IsCompressed">Of the columns that neither list names.</param>
internal sealed record TableStyle(bool IsCompressed, int RowGroupRows)
{
    public static readonly TableStyle Kept = new(IsCompressed: true, RowGroupRows: 32_768);

    /// <summary>For what the next step reads straight back.</summary>
    public static readonly TableStyle Fast = Kept with { IsCompressed = false };

    /// <summary>For a source's rows. The groups are small because showing one record reads its whole group.</summary>
    public static readonly TableStyle Records = Kept with { RowGroupRows = 8000 };

    /// <summary>
    /// Columns whose short values seldom repeat, such as names. They are not compressed, because Snappy makes
    /// writing them up to six times as slow, and saves no more than about half of real ones.
    /// </summary>
    public IReadOnlyList<string> Varied { get; init; } = [];

    /// <summary>Columns with hundreds of different texts. They get a dictionary in place of Snappy.</summary>
    public IReadOnlyList<string> Repeating { get; init; } = [];

    /// <summary>Starts a file in this style, which leaves the stream open.</summary>
    public ParquetOutput Open(Stream stream, IReadOnlyList<Field> fields) =>
        new(stream, fields, builder => Configure(builder, fields), ParquetFooter.Mark);

    private void Configure(WriterPropertiesBuilder builder, IReadOnlyList<Field> fields)
    {
        builder.Compression(IsCompressed ? Compression.Snappy : Compression.Uncompressed).EnablePageChecksum();
        foreach (var path in PathsOf([.. Varied, .. Repeating]))
        {
            builder.Compression(path, Compression.Uncompressed);
        }

        foreach (var path in PathsOf(Repeating))
        {
            builder.EnableDictionary(path);
        }

        IEnumerable<string> PathsOf(IReadOnlyList<string> names) =>
            fields.Where(field => names.Any(field.IsNamed)).Select(ParquetOutput.PathOf);
    }
}
