using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Tables;

namespace BusinessIndex.Packs;

/// <summary>
/// A table that can be exported. <paramref name="IsOrdered"/> when a release holds it in order of its key.
/// </summary>
internal sealed record PackTable(string Name, string File, string Key, bool IsOrdered = false);

/// <summary>One table of one release, as the source of a pack.</summary>
internal sealed record PackSource(
    ILake Lake,
    Release Release,
    PackTable Table,
    IReadOnlyList<SealedFile> Files,
    IReadOnlyList<Field> Fields,
    long Rows
)
{
    private static readonly PackTable[] Tables =
    [
        new("entries", Layout.Entries, "id", IsOrdered: true),
        new("links", Layout.Links, "UBRN", IsOrdered: true),
        new("changes", Layout.Changes, "UBRN", IsOrdered: true),
        new("retired", Layout.Retired, "UBRN"),
        new("ch", Layout.Companies, "CompanyNumber"),
        new("vat", Layout.Vat, "vatref"),
        new("paye", Layout.Paye, "payeref"),
        new("lookups", Layout.Lookup, "TCN"),
    ];

    /// <summary>The columns that a pack has unless others are selected.</summary>
    public IReadOnlyList<Field> UsualFields =>
        Table.File is Layout.Entries or Layout.Changes ? EntrySchema.Allowing(Outlets.Packs, Fields) : Fields;

    public static async Task<PackSource> OpenAsync(ILake lake, string? run, string tableName, CancellationToken cancel)
    {
        var table = Tables.Single(table => table.Name == tableName);
        var current = await ReleaseCatalog.CurrentAsync(lake, cancel);
        var release = run is null ? current.Release : await ReleaseCatalog.FindAsync(lake, run, cancel);
        if (release.Period is not null && release.Parts(table.File).Count == 0)
        {
            throw BiException.Failed(
                $"Release {release.RunId} has no {table.Name} table. Choose another with --table or --run."
            );
        }

        await ReleaseCatalog.RequireAsync(lake, release, table.File, cancel);
        // After a rollback, only the pointer knows today's retired UBRNs.
        var files = run is null && table.File == Layout.Retired ? current.Pointer.Retired : release.Tables[table.File];
        // A pack's checksums would vouch for whatever damage went into it.
        await ReleaseCatalog.VerifyAsync(lake, files, cancel);

        var parts = SealedFile.PathsOf(files);
        var fields = await lake.FieldsOfAsync(parts, cancel);
        return new PackSource(lake, release, table, files, fields, await lake.CountRowsAsync(parts, cancel));
    }

    /// <summary>Reads only the columns that the conditions test.</summary>
    public async Task<long> CountAsync(Selection selection, CancellationToken cancel) =>
        selection.Conditions.Length == 0
            ? Rows
            : await ScanAsync(selection with { Fields = [] }, (_, _) => { }, cancel);

    public async Task<long> ScanAsync(Selection selection, RowHandler eachRow, CancellationToken cancel)
    {
        long rows = 0;
        foreach (var part in Files)
        {
            using var file = new TableFile(await Lake.OpenReadAsync(part.Path, cancel));
            rows += selection.Scan(file, eachRow, long.MaxValue, cancel);
        }

        return rows;
    }
}
