using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Queries;

/// <summary>
/// The latest name of some UBRNs, live or retired. The changes hold every name that was ever published.
/// </summary>
internal static class LastNames
{
    private static readonly string[] Columns = [Reading.Ubrn, "BusinessName"];

    public static async Task<Dictionary<long, string>> ReadAsync(
        Shelf shelf,
        ReleasePointer pointer,
        IEnumerable<long> ubrns,
        CancellationToken cancel
    )
    {
        var names = new Dictionary<long, string>();
        var nameless = ubrns.ToHashSet();
        var undone = new Lineage(pointer).Undone.ToHashSet();
        var months = pointer.History.Where(one => one is { RolledBack: false, Period: not null }).Reverse();
        foreach (var month in months.OrderBy(one => undone.Contains(one.RunId)))
        {
            if (nameless.Count == 0)
            {
                break;
            }

            foreach (var row in await FindAsync(shelf, month.RunId, new Wanted(Reading.Ubrn, nameless), cancel))
            {
                if (row["BusinessName"] is { } name && nameless.Remove(row.Key(Reading.Ubrn)))
                {
                    names[row.Key(Reading.Ubrn)] = name;
                }
            }
        }

        return names;
    }

    private static async Task<List<Row>> FindAsync(Shelf shelf, string runId, Wanted wanted, CancellationToken cancel)
    {
        try
        {
            var release = await ReleaseCatalog.ReadAsync(shelf.Lake, runId, cancel);
            var changes = await shelf.OpenAsync(release, Layout.Changes, cancel);
            return await changes.FindAsync([wanted], Columns);
        }
        catch (BiException damage) when (!damage.IsTransient)
        {
            // A business's history says that the month cannot be read.
            return [];
        }
    }
}
