using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Views;

namespace BusinessIndex.Comparing;

/// <summary>
/// Before release 1.2 a run counted links, and after a rollback it took every birth and split for a return. Its record
/// cannot change, so the true counts are worked out when they are read.
/// </summary>
internal static class OldRuns
{
    /// <summary>Recounts only those that a rollback may have spoilt, which costs nothing in most lakes.</summary>
    /// <param name="studied">A run that is to be recounted anyway, as it may have had links without entries.</param>
    public static async Task<IReadOnlyList<RunReport>> MendAsync(
        Workspace workspace,
        IReadOnlyList<RunReport> runs,
        CancellationToken cancel,
        RunReport? studied = null
    )
    {
        var doubtful = runs.Where(run => run is { CountsEntries: false, Matches.Returned: > 0 }).ToList();
        try
        {
            var pointer =
                doubtful.Count == 0 ? null : (await ReleaseCatalog.FindCurrentAsync(workspace.Lake, cancel))?.Pointer;
            var afterRollback = pointer?.History.SkipWhile(one => !one.RolledBack).Select(one => one.RunId) ?? [];
            doubtful.RemoveAll(run => !afterRollback.Contains(run.RunId));
            doubtful.AddRange(studied is { CountsEntries: false, Changes: not null } ? [studied] : []);
            if (doubtful.Count == 0)
            {
                return runs;
            }

            using var database = await LakeDatabase.OpenAsync(workspace, cancel);
            var mended = await RecountAsync(database, doubtful);
            return [.. runs.Select(run => mended.Find(one => one.RunId == run.RunId) ?? run)];
        }
        catch (BiException damage) when (!damage.IsTransient)
        {
            // A run's record must be readable when the lake is damaged, since that is when it is needed.
            return runs;
        }
    }

    /// <summary>The same runs, with true counts in those that stand for their months.</summary>
    public static async Task<List<RunReport>> RecountAsync(LakeDatabase database, IReadOnlyList<RunReport> runs)
    {
        var standing = database.Lineage.Standing.Select(month => month.RunId);
        var old = runs.Where(run => !run.CountsEntries && standing.Contains(run.RunId)).ToList();
        if (old.Count == 0)
        {
            return [.. runs];
        }

        var last = await database.FindMonthAsync(old.Max(run => run.Period));
        var moves = await Moves.OfMonthsAsync(database, last, period => old.Exists(run => run.Period == period));
        return [.. runs.Select(Recount)];

        RunReport Recount(RunReport run) =>
            moves.Spans.FirstOrDefault(span => span.Until.RunId == run.RunId) switch
            {
                null => run,
                var span when span.Since?.RunId == run.MatchedAgainst => run with
                {
                    Changes = moves.Count(span),
                    CountsEntries = true,
                },
                var span => run with { NetChanges = moves.Count(span), CountsEntries = true },
            };
    }
}
