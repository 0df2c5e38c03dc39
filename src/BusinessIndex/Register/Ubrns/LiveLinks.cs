using BusinessIndex.Lakes;
using BusinessIndex.Links;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

/// <summary>A release's links in memory, packed, in order of UBRN.</summary>
internal sealed class LiveLinks(long count)
{
    public TextStore Contents { get; } = new(count);

    public long[] Ubrns { get; } = LargeArrays.Uninitialized<long>(count);

    public int Count => Contents.Count;

    public static async Task<LiveLinks> ReadAsync(ILake lake, IReadOnlyList<string> parts, CancellationToken cancel)
    {
        var links = new LiveLinks(await lake.CountRowsAsync(parts, cancel));
        var link = new PublishedLink();
        await foreach (var batch in lake.ReadAsync(parts, Field.NamesOf(LinkSchema.Live), cancel))
        {
            links.AddAll(link, batch.Named("UBRN"), batch.Named("CH"), batch.Named("VAT"), batch.Named("PAYE"));
        }

        return links;
    }

    private void AddAll(PublishedLink link, Column ubrns, Column companies, Column vat, Column paye)
    {
        for (var row = 0; row < ubrns.Rows; row++)
        {
            var position = Contents.Add(link.Pack(companies, vat, paye, row));
            Ubrns[position] = ubrns.Number(row);
        }
    }
}
