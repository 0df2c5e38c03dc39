using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Changes;

/// <param name="Resolved">How many references of each source found their record.</param>
internal sealed record Comparison(
    string Path,
    MatchCounts Matches,
    ChangeCounts Changes,
    long Links,
    long Entries,
    IReadOnlyDictionary<string, long> Resolved,
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, long>> Profile
);

/// <summary>
/// Walks both months' entries in order of UBRN. It writes what changed, and proves on the way that every UBRN has
/// exactly one fate.
/// </summary>
internal sealed class ChangeFeed(RowCursor fates, RowCursor before, RowCursor now, ChangeRows changes)
{
    private const int UbrnColumn = 0;
    private const int RuleColumn = 1;
    private const int KinColumn = 2;

    private readonly EntryProfile _profile = new();

    /// <summary>Of build.sql's <c>fates</c>.</summary>
    public static IReadOnlyList<Field> FateFields { get; } =
    [Field.Number("ubrn"), Field.Number("rule"), Field.Number("kin")];

    public static async Task<Comparison> WriteAsync(
        ILake lake,
        string path,
        IAsyncEnumerable<Column[]> allFates,
        IReadOnlyList<string> entriesBefore,
        IAsyncEnumerable<Column[]> entries,
        CancellationToken cancel
    )
    {
        await using var fates = await RowCursor.OpenAsync(allFates);
        await using var before = await RowCursor.OpenAsync(
            lake.ReadStoredAsync(entriesBefore, EntrySchema.Fields, cancel)
        );
        await using var now = await RowCursor.OpenAsync(entries);
        var compared = EntrySchema
            .Changeable.Select(field => field.Name)
            .Except(await lake.FieldsLackedByAsync(entriesBefore, cancel));
        var feed = new ChangeFeed(
            fates,
            before,
            now,
            new ChangeRows(new EntryDifferences([.. compared.Select(EntrySchema.PositionOf)]))
        );
        await TableWriter.WriteAsync(lake, path, ChangeSchema.Fields, feed.WalkAsync, cancel);
        return feed.Compare(path);
    }

    /// <summary>The cursor if it is on this UBRN's entry; null if the UBRN has none.</summary>
    private static RowCursor? EntryOf(long ubrn, RowCursor entries) =>
        entries.HasRow && entries.Number(UbrnColumn) == ubrn ? entries : null;

    private async Task WalkAsync(TableWriter table)
    {
        for (var last = 0L; fates.HasRow; await fates.NextAsync())
        {
            var ubrn = fates.Number(UbrnColumn);
            var rule = (Rule)fates.Number(RuleColumn);
            var oldEntry = EntryOf(ubrn, before);
            var newEntry = EntryOf(ubrn, now);
            var isRetiredButLive = newEntry is not null && rule == Rule.Retired;
            var isNewButWasLive = oldEntry is not null && rule is Rule.New or Rule.Returned;
            if (ubrn <= last || isRetiredButLive || isNewButWasLive)
            {
                throw Audit.Broken($"UBRN {ubrn} was given twice");
            }

            last = ubrn;
            if (newEntry?.Row == 0)
            {
                _profile.Add(now.Columns);
            }

            changes.Add(table, ubrn, rule, fates.NumberOrNull(KinColumn), oldEntry, newEntry);
            if (newEntry is not null)
            {
                await now.NextAsync();
            }

            if (oldEntry is not null)
            {
                await before.NextAsync();
            }
        }
    }

    private Comparison Compare(string path)
    {
        var leftOver = now.HasRow ? now : before;
        if (leftOver.HasRow)
        {
            throw Audit.Broken($"UBRN {leftOver.Number(UbrnColumn)} is unaccounted for");
        }

        return new Comparison(
            path,
            changes.Matches,
            changes.Counts,
            changes.Links,
            _profile.Entries,
            _profile.Resolved,
            _profile.Counts
        );
    }
}
