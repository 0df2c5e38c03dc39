using BusinessIndex.Changes;
using BusinessIndex.Lakes;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Tables;
using BusinessIndex.Views;

namespace BusinessIndex.Comparing;

/// <summary>
/// Finds the old UBRNs that have their first entry in a new feed, which makes them births and not returns. Nearly every
/// month has some to check, so it reads two columns of the earlier feeds where <see cref="Moves"/> would read them whole.
/// </summary>
internal sealed class FirstEntries(LakeDatabase database)
{
    private readonly Shelf _shelf = new(database.Lake);

    /// <summary>Null if one of them had been retired, since only <see cref="Moves"/> can tell if that has a parent.</summary>
    /// <param name="feed">Against the current release.</param>
    public async Task<int?> CountAsync(IReadOnlyList<string> feed)
    {
        var changeOf = await ReadOldUbrnsAsync(feed);
        var line = await Versions.LineOfAsync(database, database.Current.Release);
        foreach (var month in line.GroupBy(release => release.Period).Where(month => month.Key is not null))
        {
            // What counts is how the month's last correction left a UBRN.
            var hasEntry = new Dictionary<long, bool>();
            foreach (var release in month)
            {
                var rows = await FindAsync(release, changeOf.ContainsKey);
                rows.ForEach(row => hasEntry[row.Ubrn] = row.HasEntry);
            }

            foreach (var had in hasEntry.Where(one => one.Value))
            {
                changeOf.Remove(had.Key);
            }
        }

        return changeOf.ContainsValue(ChangeSchema.Returned) ? null : changeOf.Count;
    }

    /// <summary>The change of each UBRN that has an entry and is not new.</summary>
    private async Task<Dictionary<long, string>> ReadOldUbrnsAsync(IReadOnlyList<string> feed)
    {
        var changeOf = new Dictionary<long, string>();
        await using var rows = await RowCursor.OpenAsync(database.Lake, feed, ["id", "Change"], database.Cancel);
        for (; rows.HasRow; await rows.NextAsync())
        {
            if (rows.NumberOrNull(0) is { } ubrn && rows.Text("Change") is { } change and not ChangeSchema.New)
            {
                changeOf[ubrn] = string.Intern(change);
            }
        }

        return changeOf;
    }

    private async Task<List<FeedRow>> FindAsync(Release release, Func<long, bool> isWanted)
    {
        var feed = await _shelf.OpenAsync(release, Layout.Changes, database.Cancel);
        var groups = await feed.MapAsync(
            (file, group) => file.Read(["UBRN", "id"], [group]).SelectMany(RowsIn).ToList()
        );
        return [.. groups.SelectMany(rows => rows)];

        IEnumerable<FeedRow> RowsIn(Column[] batch) =>
            from row in Enumerable.Range(0, batch[0].Rows)
            where isWanted(batch[0].Number(row))
            select new FeedRow(batch[0].Number(row), HasEntry: !batch[1].IsNull(row));
    }

    private readonly record struct FeedRow(long Ubrn, bool HasEntry);
}
