using BusinessIndex.Changes;
using BusinessIndex.Entries;
using BusinessIndex.Releases;
using BusinessIndex.Reports;

namespace BusinessIndex.Queries;

/// <summary>What happened to one UBRN, oldest first.</summary>
internal sealed record History(List<HistoryEvent> Events, Row? LastEntry);

/// <summary>Replays every publication and rollback for a few UBRNs.</summary>
internal sealed class Histories(ReleasePointer pointer, Dictionary<string, PastRows> releases)
{
    public const string Absorbed = "absorbed";
    public const string SpunOff = "spun-off";
    public const string RolledBack = "rolled-back";

    private readonly Lineage _lineage = new(pointer);

    public static async Task<Histories> ReadAsync(
        Shelf shelf,
        ReleasePointer pointer,
        IReadOnlyList<long> ubrns,
        CancellationToken cancel
    )
    {
        var releases = await ReadRowsAsync(ubrns);

        // What split from them in a release that was rolled back may have done so again, in a row without a parent.
        var undoneChildren = new Lineage(pointer)
            .Undone.SelectMany(runId => releases[runId].Rows)
            .Where(row => row["Parent"] is not null)
            .Select(row => row.Key("UBRN"))
            .Except(ubrns)
            .ToList();
        return new Histories(
            pointer,
            undoneChildren.Count == 0 ? releases : await ReadRowsAsync([.. ubrns, .. undoneChildren])
        );

        async Task<Dictionary<string, PastRows>> ReadRowsAsync(IReadOnlyList<long> subjects)
        {
            Wanted[] inLinks = [new("UBRN", subjects)];
            Wanted[] inChanges = [.. inLinks, new("Successor", ubrns), new("Parent", ubrns)];
            var rows = new Dictionary<string, PastRows>();
            foreach (var runId in pointer.History.Select(publication => publication.RunId).Distinct())
            {
                rows[runId] = await PastRows.FindAsync(shelf, runId, inLinks, inChanges, cancel);
            }

            return rows;
        }
    }

    public History Of(long ubrn)
    {
        var events = new List<HistoryEvent>();
        var stateAfter = new Dictionary<string, State>();
        var state = new State(IsLive: false, Entry: null);
        Row? lastEntry = null;
        foreach (var publication in pointer.History)
        {
            var before = state;
            if (publication.RolledBack)
            {
                state = stateAfter.GetValueOrDefault(publication.RunId, before);
                events.AddRange(OfRollback(publication, before, state));
            }
            else
            {
                var past = releases[publication.RunId];
                state = RowOf(ubrn, publication.RunId) is { } own ? State.After(own) : before;
                events.AddRange(OfRelease(publication, past, ubrn, before, state));
                state = state with { Entry = past.Snapshot.Find(row => row.Key("id") == ubrn) ?? state.Entry };
            }

            stateAfter[publication.RunId] = state;
            lastEntry = state.Entry ?? lastEntry;
        }

        return new History(events, lastEntry);
    }

    private static IEnumerable<HistoryEvent> OfRollback(Publication to, State before, State after)
    {
        var columns = Differences(before, after);
        if (before.IsLive == after.IsLive && columns.Count == 0)
        {
            yield break;
        }

        var outcome = (before.IsLive, after.IsLive) switch
        {
            (false, true) => "live again",
            (true, false) => "retired, as that release does not have it",
            _ => "its earlier values are back",
        };
        yield return new HistoryEvent(to.RunId, to.Period, RolledBack, "Rollback to this release: " + outcome)
        {
            Columns = columns,
        };
    }

    private IEnumerable<HistoryEvent> OfRelease(
        Publication release,
        PastRows past,
        long ubrn,
        State before,
        State after
    )
    {
        HistoryEvent Event(string name, string description) =>
            new(release.RunId, release.Period, name, description) { Undone = _lineage.Undone.Contains(release.RunId) };

        if (past.Damage is not null)
        {
            yield return Event("unreadable", past.Damage);
        }

        // After a gap in the past, a row is taken at its word.
        var followsGap = _lineage.UpTo(release.RunId).Exists(runId => releases[runId].Damage is not null);
        var ownFirst = past.Rows.OrderBy(row => row.Key("UBRN") != ubrn);
        foreach (var row in ownFirst)
        {
            var subject = row.Key("UBRN");
            var hadEver = followsGap ? row["Change"] != ChangeSchema.New : HadEverStood(subject, release);
            var isFirstTime = row["Change"] == ChangeSchema.Returned && !hadEver;
            var parent = isFirstTime ? FirstParentOf(subject) : row.Number("Parent");
            var other = row.Number("Successor") ?? parent;
            if (subject == ubrn)
            {
                var had =
                    before.Entry is not null
                    || (followsGap && row["Change"] is ChangeSchema.Changed or ChangeSchema.Retired);
                var movement = Movement.Of(had, after.Entry is not null, hadEver, hasKin: other is not null);
                yield return Event(
                    isFirstTime ? ChangeSchema.New : row["Change"] ?? "imported",
                    Describe(row, movement, other)
                ) with
                {
                    Other = other,
                    Rule = row["Rule"],
                    Columns = Differences(before, after),
                };
            }
            else if (other == ubrn)
            {
                var happened = parent is null
                    ? Event(Absorbed, $"{subject} merged into it")
                    : Event(SpunOff, $"{subject} split from it");
                yield return happened with
                {
                    Other = subject,
                };
            }
        }
    }

    private Row? RowOf(long ubrn, string runId) => releases[runId].Rows.Find(row => row.Key("UBRN") == ubrn);

    /// <summary>Whether any month before a release's own ended with an entry under the UBRN.</summary>
    private bool HadEverStood(long ubrn, Publication release) =>
        _lineage
            .MonthsBefore(release.RunId)
            .Any(month =>
                month.Select(runId => RowOf(ubrn, runId)).LastOrDefault(row => row is not null)?["id"] is not null
            );

    /// <summary>A feed gives a parent only in the release that issued the number, which may have been rolled back.</summary>
    private long? FirstParentOf(long ubrn) =>
        releases
            .Keys.Select(runId => RowOf(ubrn, runId)?.Number("Parent"))
            .FirstOrDefault(parent => parent is not null);

    private static string Describe(Row change, Movement? movement, long? other) =>
        (change["Change"], movement) switch
        {
            (null, _) => "Imported with its UBRN",
            _ when movement == Movement.Split => $"Split from {other}",
            _ when movement == Movement.Merge => $"Merge into {other}",
            (ChangeSchema.Changed, { Sign: < 0 }) => "Death: none of its references has a record any more",
            (_, not null) => $"{char.ToUpperInvariant(movement.Name[0])}{movement.Name[1..]}: {movement.Meaning}",
            (ChangeSchema.Changed, _) => $"Changed (matched by rule '{change["Rule"]}': {Codes.Rule(change["Rule"]!)})",
            (ChangeSchema.Retired, _) => other is null
                ? "Retired, without an entry"
                : $"Retired into {other}, without an entry",
            _ => "Numbered, but without an entry: none of its references has a record",
        };

    private static List<ColumnChange> Differences(State before, State after)
    {
        if (before.Entry is null || after.Entry is null)
        {
            return [];
        }

        var columns = EntrySchema
            .Names.Where(before.Entry.Has)
            .Where(after.Entry.Has)
            .Select(name => new ColumnChange(name, before.Entry[name], after.Entry[name]));
        return [.. columns.Where(column => column.From != column.To)];
    }

    private sealed record State(bool IsLive, Row? Entry)
    {
        public static State After(Row change) =>
            new(IsLive: change["Change"] != ChangeSchema.Retired, Entry: change["id"] is null ? null : change);
    }
}
