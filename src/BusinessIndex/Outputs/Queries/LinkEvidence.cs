using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Queries;

/// <summary>Why the linker took two records for one business.</summary>
/// <param name="Kind">The kind of evidence, as run.json counts it.</param>
public sealed record LinkEvidence(
    string Source,
    string Reference,
    string OtherSource,
    string OtherReference,
    string Kind,
    string Words
)
{
    /// <summary>The period since which the two have been joined; null if that is not known.</summary>
    public string? Month { get; init; }

    /// <summary>As the journal names the record, like the next.</summary>
    internal string Key => $"{Source} {Reference}";

    internal string OtherKey => $"{OtherSource} {OtherReference}";

    internal bool IsAbout(SourceRecord record) => record.Source == Source && record.Reference == Reference;

    /// <summary>
    /// That of some live businesses, and perhaps of others. A release whose links were delivered has none.
    /// </summary>
    internal static async Task<List<LinkEvidence>> ReadAsync(
        Shelf shelf,
        Release release,
        List<Holder> live,
        CancellationToken cancel
    )
    {
        var references = live.Select(holder => SourceRecords.Kinds.SelectMany(holder.Link.Items).ToList())
            .Where(own => own.Count > 1)
            .SelectMany(own => own)
            .ToList();
        if (references.Count == 0 || !release.Tables.ContainsKey(Layout.Evidence))
        {
            return [];
        }

        var table = await shelf.OpenAsync(release, Layout.Evidence, cancel);
        return (await table.FindAsync([new Wanted(nameof(Reference), references)])).ConvertAll(Of);
    }

    private static LinkEvidence Of(Row row) =>
        new(
            row[nameof(Source)]!,
            row[nameof(Reference)]!,
            row[nameof(OtherSource)]!,
            row[nameof(OtherReference)]!,
            row[nameof(Kind)]!,
            row[nameof(Words)] + (row[nameof(Month)] is { } month ? $"; since {month}" : "")
        )
        {
            Month = row[nameof(Month)],
        };
}
