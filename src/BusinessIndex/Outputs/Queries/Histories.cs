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

    private readonly HashSet<string> _standing = StandingRuns(pointer);

    public static async Task<Histories> ReadAsync(
        Shelf shelf,
        ReleasePointer pointer,
        IReadOnlyList<long> ubrns,
        CancellationToken cancel
    )
    {
        Wanted[] inLinks = [new("UBRN", ubrns)];
        Wanted[] inChanges = [.. inLinks, new("Successor", ubrns), new("Parent", ubrns)];
        var releases = new Dictionary<string, PastRows>();
        foreach (var runId in pointer.History.Select(publication => publication.RunId).Distinct())
        {
            releases[runId] = await PastRows.FindAsync(shelf, runId, inLinks, inChanges, cancel);
        }

        return new Histories(pointer, releases);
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
                var own = past.Rows.Find(row => row.Key("UBRN") == ubrn);
                state = own is null ? before : State.After(own);
                events.AddRange(OfRelease(publication, past, ubrn, before, state));
            }

            stateAfter[publication.RunId] = state;
            lastEntry = state.Entry ?? lastEntry;
        }

        return new History(events, lastEntry);
    }

    /// <summary>The current release and its ancestors. Each was matched against the one current before it.</summary>
    public static HashSet<string> StandingRuns(ReleasePointer pointer)
    {
        var standing = new HashSet<string>();
        var wanted = pointer.RunId;
        for (var at = pointer.History.Count - 1; at >= 0; at--)
        {
            var publication = pointer.History[at];
            if (!publication.RolledBack && publication.RunId == wanted)
            {
                standing.Add(wanted);
                wanted = pointer.History[Math.Max(0, at - 1)].RunId;
            }
        }

        return standing;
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
        yield return new HistoryEvent(to.RunId, to.Period, "rolled-back", $"Rollback to this release: {outcome}")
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
            new(release.RunId, release.Period, name, description) { Undone = !_standing.Contains(release.RunId) };

        if (past.Damage is not null)
        {
            yield return Event("unreadable", past.Damage);
        }

        var ownFirst = past.Rows.OrderBy(row => row.Key("UBRN") != ubrn);
        foreach (var row in ownFirst)
        {
            var subject = row.Key("UBRN");
            if (subject == ubrn)
            {
                yield return Event(row["Change"] ?? "imported", Describe(row, before, after)) with
                {
                    Other = row.Number("Successor") ?? row.Number("Parent"),
                    Rule = row["Rule"],
                    Columns = Differences(before, after),
                };
            }
            else if (row.Number("Successor") == ubrn)
            {
                yield return Event(Absorbed, $"{subject} merged into it") with
                {
                    Other = subject,
                };
            }
            else if (row.Number("Parent") == ubrn)
            {
                yield return Event(SpunOff, $"{subject} split from it") with
                {
                    Other = subject,
                };
            }
        }
    }

    private static string Describe(Row change, State before, State after) =>
        change["Change"] switch
        {
            null => "Imported with its UBRN",
            ChangeSchema.New when change["Parent"] is { } parent => $"New: split from {parent}",
            ChangeSchema.New => "New",
            ChangeSchema.Returned => "Returned, and got its UBRN back",
            ChangeSchema.Retired when change["Successor"] is { } successor => $"Retired: merged into {successor}",
            ChangeSchema.Retired => "Retired, with no successor",
            _ => DescribeChange(change["Rule"], before, after),
        };

    private static string DescribeChange(string? rule, State before, State after)
    {
        var what = (before.Entry, after.Entry) switch
        {
            (null, not null) when before.IsLive => "Got an entry",
            (not null, null) => "Lost its entry, as none of its references has a record",
            _ => "Changed",
        };
        return rule is null ? what : $"{what} (matched by rule '{rule}': {Codes.Rule(rule)})";
    }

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
