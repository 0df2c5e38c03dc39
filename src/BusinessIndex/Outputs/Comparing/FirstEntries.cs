using BusinessIndex.Changes;
using BusinessIndex.Lakes;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;
using BusinessIndex.Views;

namespace BusinessIndex.Comparing;

/// <summary>
/// Finds the old UBRNs that have their first entry in a new feed, which makes them births and not returns. Nearly every
/// month has some to check, so it reads two columns of the earlier feeds where <see cref="Moves"/> would read them whole.
/// </summary>
internal sealed class FirstEntries(LakeDatabase database)
{
    private readonly Shelf _shelf = new(database.Lake);
    private readonly NumberSet _old = new();
    private readonly NumberSet _hadEntry = new();

    /// <summary>Null if one of them had been retired, since only <see cref="Moves"/> can tell if that has a parent.</summary>
    /// <param name="feed">Against the current release.</param>
    public async Task<int?> CountAsync(IReadOnlyList<string> feed)
    {
        await ForEachOldAsync(feed, (ubrn, _) => _old.Add(ubrn));
        var line = await Versions.LineOfAsync(database, database.Current.Release);
        foreach (var month in line.GroupBy(release => release.Period).Where(month => month.Key is not null))
        {
            // What counts is how the month's last correction left a UBRN.
            var settled = new NumberSet();
            foreach (var release in month.Reverse())
            {
                await NoteEntriesAsync(release, settled);
            }
        }

        int? count = 0;
        await ForEachOldAsync(feed, (ubrn, change) =>
        {
            if (!_hadEntry.Contains(ubrn))
            {
                count = change == ChangeSchema.Returned ? null : count + 1;
            }
        });
        return count;
    }

    /// <summary>Gives each UBRN that has an entry and is not new, with its change.</summary>
    private async Task ForEachOldAsync(IReadOnlyList<string> feed, Action<long, string> take)
    {
        await using var rows = await RowCursor.OpenAsync(database.Lake, feed, ["id", "Change"], database.Cancel);
        for (; rows.HasRow; await rows.NextAsync())
        {
            if (rows.NumberOrNull(0) is { } ubrn && rows.Text("Change") is { } change and not ChangeSchema.New)
            {
                take(ubrn, change);
            }
        }
    }

    /// <param name="settled">The UBRNs of the month's later releases. It gets this one's too.</param>
    private async Task NoteEntriesAsync(Release release, NumberSet settled)
    {
        var feed = await _shelf.OpenAsync(release, Layout.Changes, database.Cancel);
        await feed.ForEachAsync((file, group) => file.Read(["UBRN", "id"], [group]), Note);

        void Note(Column[] batch)
        {
            var (ubrns, entries) = (batch[0], batch[1]);
            var rows = Enumerable.Range(0, ubrns.Rows).Where(row => _old.Contains(ubrns.Number(row))).ToList();
            lock (_hadEntry)
            {
                foreach (var row in rows)
                {
                    var isLatest = settled.Add(ubrns.Number(row));
                    if (isLatest && !entries.IsNull(row))
                    {
                        _hadEntry.Add(ubrns.Number(row));
                    }
                }
            }
        }
    }
}
