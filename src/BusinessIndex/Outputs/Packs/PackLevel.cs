using BusinessIndex.Tables;
using ParquetSharp;

namespace BusinessIndex.Packs;

/// <summary>What an optimization level does to a pack's Parquet files.</summary>
/// <param name="Zstd">The Zstandard level, or null for the table writer's quick defaults.</param>
/// <param name="IsSearchable">Rows are ordered, and every column has statistics.</param>
/// <param name="IndexedPageBytes">The size of a page, if pages are indexed.</param>
internal sealed record PackLevel(
    int RowGroupRows,
    int? Zstd = null,
    bool IsSearchable = false,
    int? IndexedPageBytes = null
)
{
    public static PackLevel Of(int level) =>
        level switch
        {
            1 => new(65_536),
            2 => new(262_144, Zstd: 12),
            <= 5 => new(32_768, Zstd: 3, IsSearchable: true),
            <= 10 => new(16_384, Zstd: 3, IsSearchable: true, IndexedPageBytes: 64 << 10),
            _ => new(8_192, Zstd: 3, IsSearchable: true, IndexedPageBytes: 16 << 10),
        };

    public void Configure(WriterPropertiesBuilder builder, IReadOnlyList<Field> fields, Field? order)
    {
        if (Zstd is { } strength)
        {
            builder.Compression(Compression.Zstd).CompressionLevel(strength);
            foreach (var field in fields)
            {
                _ = field.IsText
                    ? builder.EnableDictionary(ParquetOutput.PathOf(field))
                    : builder.Encoding(ParquetOutput.PathOf(field), Encoding.DeltaBinaryPacked);
            }
        }

        foreach (var field in fields.Where(field => IsSearchable || field == order))
        {
            builder.EnableStatistics(ParquetOutput.PathOf(field));
        }

        if (order is not null)
        {
            builder.SortingColumns([new(fields.ToList().IndexOf(order), isDescending: false, nullsFirst: true)]);
        }

        if (IndexedPageBytes is { } bytes)
        {
            builder.EnableWritePageIndex().DataPagesize(bytes);
        }
    }
}
