using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Samples;
using BusinessIndex.Sources;
using BusinessIndex.Tables;
using ParquetSharp;

namespace BusinessIndex.Tests.Loading;

/// <summary>A style passes over a name that no column has, so a slip in one would only make a load slower.</summary>
public sealed class StoredColumnsTests : LakeTest
{
    [Fact]
    public async Task Each_column_that_a_style_names_is_stored_that_way_and_the_others_are_compressed()
    {
        await Lake.LoadAsync(SampleMonths.Write(Lake.NewFolder(), businesses: 100, months: 1, seed: 1)[0]);
        var release = (await ReleaseCatalog.CurrentAsync(Lake.Lake, default)).Release;

        AssertStored(EntrySchema.Style, Layout.Entries);
        AssertStored(new CompanyFacts().Style, "CH.parquet");
        AssertStored(new VatFacts().Style, "VAT.parquet", lacking: "payeref");
        AssertStored(new PayeFacts().Style, "PAYE.parquet", lacking: "vatref");

        void AssertStored(TableStyle style, string table, params string[] lacking)
        {
            var columns = release.Parts(table).SelectMany(ColumnsOf).ToList();
            var uncompressed = columns.Where(column => !column.IsCompressed).Select(column => column.Name);
            var inDictionary = columns.Where(column => column.HasDictionary).Select(column => column.Name);
            Assert.Equal(style.Varied.Union(style.Repeating).Except(lacking).ToHashSet(), uncompressed.ToHashSet());
            Assert.Equal(style.Repeating.ToHashSet(), inDictionary.ToHashSet());
        }
    }

    private IEnumerable<StoredColumn> ColumnsOf(string part)
    {
        using var file = new TableFile(File.OpenRead(Lake[part]));
        using var group = file.Parquet.RowGroup(0);
        foreach (var (index, field) in file.Fields.Index())
        {
            using var chunk = group.MetaData.GetColumnChunkMetaData(index);
            yield return new StoredColumn(
                field.Name,
                IsCompressed: chunk.Compression != Compression.Uncompressed,
                HasDictionary: chunk.Encodings.Contains(Encoding.RleDictionary)
            );
        }
    }

    private sealed record StoredColumn(string Name, bool IsCompressed, bool HasDictionary);
}
