using BusinessIndex.Changes;
using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Tables;

namespace BusinessIndex.Views;

/// <summary>
/// The past as SQL. Pruning keeps each release's change feed, so a UBRN's last row in the feeds that led to a release
/// is its entry there.
/// </summary>
internal static class Versions
{
    /// <summary>
    /// Every row that the releases gave a UBRN, in the feed's form, after a column <c>step</c>: the release's place in
    /// the list. The Change is null in a row that only brings the values of new fields.
    /// </summary>
    public static async Task<string> OfAsync(LakeDatabase database, IEnumerable<Release> releases)
    {
        var selects = new List<string>();
        foreach (var (step, release) in releases.Index())
        {
            foreach (var rows in await RowsOfAsync(database, release))
            {
                selects.Add($"SELECT {step} AS step, {rows}");
            }
        }

        return Union([Field.Number("step"), .. ChangeSchema.Fields], selects);
    }

    /// <summary>The entries of a release, pruned or not, with null in any field that came after it.</summary>
    public static async Task<string> EntriesAsync(LakeDatabase database, Release release)
    {
        if (!await ReleaseCatalog.IsPrunedAsync(database.Lake, release.RunId, database.Cancel))
        {
            return Union(EntrySchema.Fields, [$"FROM {await database.TableAsync(release, Layout.Entries)}"]);
        }

        // The first of these holds the whole register, and each of the others only a small part of it.
        var months = (await LineOfAsync(database, release)).FindAll(one => one.Period is not null);
        var needed = months[Math.Max(0, months.FindLastIndex(one => one.Tables.ContainsKey(Layout.Snapshot)))..];
        var versions = await OfAsync(database, needed);
        return $"""
            (SELECT {string.Join(", ", EntrySchema.Names)}
             FROM {versions} v
             ANTI JOIN (SELECT UBRN, max(step) AS step FROM {versions} WHERE step > 0 GROUP BY UBRN) later
               ON later.UBRN = v.UBRN AND later.step > v.step
             WHERE id IS NOT NULL)
            """;
    }

    /// <summary>The releases that led to one, oldest first and itself last. It need not be published yet.</summary>
    public static async Task<List<Release>> LineOfAsync(LakeDatabase database, Release release)
    {
        var earlier = release.MatchedAgainst is null ? [] : database.Lineage.UpTo(release.MatchedAgainst);
        return [.. await Task.WhenAll(earlier.Select(database.ReadReleaseAsync)), release];
    }

    private static async Task<string[]> RowsOfAsync(LakeDatabase database, Release release)
    {
        if (release.Period is null)
        {
            return [$"UBRN, '{ChangeSchema.New}' AS Change FROM {await database.TableAsync(release, Layout.Links)}"];
        }

        var feed = await database.TableAsync(release, Layout.Changes);
        if (!release.Tables.ContainsKey(Layout.Snapshot))
        {
            return [$"* FROM {feed}"];
        }

        var snapshot = await database.TableAsync(release, Layout.Snapshot);
        return [$"* FROM {feed}", $"id AS UBRN, * FROM {snapshot} s ANTI JOIN {feed} f ON f.UBRN = s.id"];
    }

    /// <summary>The queries' rows, with every one of the fields even if no query has it.</summary>
    private static string Union(IEnumerable<Field> fields, List<string> selects)
    {
        var nulls = fields.Select(field =>
            $"CAST(NULL AS {(field.IsText ? "VARCHAR" : "BIGINT")}{(field.IsList ? "[]" : "")}) AS {field.Name}"
        );
        var noRows = $"SELECT {string.Join(", ", nulls)} WHERE false";
        return $"({string.Join(" UNION ALL BY NAME ", selects.Prepend(noRows))})";
    }
}
