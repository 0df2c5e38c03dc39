using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Queries;

/// <summary>Rows of a release's changes or, for an import, of its links. Pruning keeps both.</summary>
/// <param name="Damage">Why the release cannot be read. A gap in the past must not hide what is known today.</param>
internal sealed record PastRows(List<Row> Rows, string? Damage = null)
{
    /// <summary>The entries that were asked for by id, if the release has a snapshot.</summary>
    public List<Row> Snapshot { get; init; } = [];

    public static async Task<PastRows> FindAsync(
        Shelf shelf,
        string runId,
        IEnumerable<Wanted> inLinks,
        IEnumerable<Wanted> inChanges,
        CancellationToken cancel
    )
    {
        try
        {
            var release = await ReleaseCatalog.ReadAsync(shelf.Lake, runId, cancel);
            var isImport = release.Period is null;
            var table = await shelf.OpenAsync(release, isImport ? Layout.Links : Layout.Changes, cancel);
            var snapshot = release.Tables.ContainsKey(Layout.Snapshot)
                ? await shelf.OpenAsync(release, Layout.Snapshot, cancel)
                : null;
            var ids = inLinks.Where(wanted => wanted.Column == Reading.Ubrn).Select(wanted => wanted.In("id"));
            return new PastRows(await table.FindAsync(isImport ? inLinks : inChanges))
            {
                Snapshot = snapshot is null ? [] : await snapshot.FindAsync(ids),
            };
        }
        catch (BiException damage) when (!damage.IsTransient)
        {
            return new PastRows(Rows: [], damage.Message);
        }
    }
}
