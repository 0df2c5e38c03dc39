using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Runs;

/// <param name="Period">Null unless it published a month, which the pointer then knows.</param>
internal sealed record DamagedRun(string RunId, string? Period, BiException Damage);

/// <summary>The records that runs leave in the lake.</summary>
public static class RunCatalog
{
    private const string Interrupted = "The run was interrupted before it published. Run it again.";

    /// <summary>Where a run's run.json, report.html and rejects.csv are.</summary>
    public static string FolderOf(RunReport run) =>
        run.Status == RunStatus.Refused ? $"{Layout.Refused}/{run.RunId}" : Layout.RunFolder(run.RunId);

    /// <summary>Every recorded run, in the order in which they ran.</summary>
    public static Task<IReadOnlyList<RunReport>> ListAsync(ILake lake, CancellationToken cancel) =>
        ListAsync(lake, damaged: null, cancel);

    /// <param name="damaged">Takes the runs whose records cannot be read. If null, they are errors.</param>
    internal static async Task<IReadOnlyList<RunReport>> ListAsync(
        ILake lake,
        List<DamagedRun>? damaged,
        CancellationToken cancel
    )
    {
        var (pointer, _) = await PointerFile.ReadAsync(lake, cancel);
        if (pointer is not null)
        {
            // A lost release would be listed as a run that failed.
            await PointerFile.RequireNoLostReleaseAsync(lake, pointer, cancel);
        }

        var runs = new List<RunReport>();
        foreach (var runId in await ListIdsAsync(lake, cancel))
        {
            try
            {
                if (await ReadAsync(lake, runId, cancel) is { } run)
                {
                    runs.Add(AsThePointerHasIt(run, pointer));
                }
            }
            catch (BiException damage) when (damaged is not null && !damage.IsTransient)
            {
                var period = pointer?.History.FirstOrDefault(publication => publication.RunId == runId)?.Period;
                damaged.Add(new DamagedRun(runId, period, damage));
            }
        }

        // The runs of 1.0 have no ordinal, and stay first, in order of id.
        return [.. runs.OrderBy(run => run.Ordinal ?? 0)];
    }

    /// <summary>The run with exactly this id, if it has left a record.</summary>
    public static async Task<RunReport?> FindAsync(ILake lake, string runId, CancellationToken cancel)
    {
        if (!RunIds.IsValid(runId) || await ReadAsync(lake, runId, cancel) is not { } run)
        {
            return null;
        }

        var (pointer, _) = await PointerFile.ReadAsync(lake, cancel);
        return AsThePointerHasIt(run, pointer);
    }

    /// <summary>A run by its id, the start of one, or its period; the latest for null.</summary>
    public static async Task<RunReport> ChooseAsync(ILake lake, string? typed, CancellationToken cancel)
    {
        var runs = await ListAsync(lake, cancel);
        if (runs.Count == 0)
        {
            throw BiException.Failed(
                $"{lake.Locate("")} has no runs yet. "
                    + "Start one with 'bi run DELIVERY', try 'bi demo', or check --lake and --env."
            );
        }

        if (typed is null)
        {
            return runs[^1];
        }

        var runId = ReleaseCatalog.Choose(runs.Select(run => new NamedRun(run.RunId, run.Period)), typed, "run");
        return runs.First(run => run.RunId == runId);
    }

    internal static async Task<RunReport?> ReadAsync(ILake lake, string runId, CancellationToken cancel)
    {
        const string Remedy = "Restore it from a backup or, unless it is the current release's, delete it.";
        var refused = $"{Layout.Refused}/{runId}/{Layout.RunJson}";
        return await RecordChecksums.ReadCheckedAsync<RunReport>(lake, runId, Layout.RunJson, Remedy, cancel)
            ?? (await lake.ReadJsonAsync<RunReport>(refused, Remedy, cancel)).Value;
    }

    /// <summary>For work that can do without an old run's record, and so must not stop at a damaged one.</summary>
    internal static async Task<RunReport?> ReadIfSoundAsync(ILake lake, string runId, CancellationToken cancel)
    {
        try
        {
            return await ReadAsync(lake, runId, cancel);
        }
        catch (BiException)
        {
            return null;
        }
    }

    /// <summary>The record of a release, which the month after it is judged against.</summary>
    internal static async Task<RunReport> RequireAsync(ILake lake, string runId, CancellationToken cancel) =>
        await ReadAsync(lake, runId, cancel)
        ?? throw BiException.Failed(
            $"Release {runId} is damaged: its {Layout.RunJson} is missing. "
                + "Restore it from a backup. Nothing was changed."
        );

    /// <summary>One more than that of any recorded run.</summary>
    internal static async Task<long> NextOrdinalAsync(ILake lake, CancellationToken cancel)
    {
        var recorded = await ListIdsAsync(lake, cancel);
        var highest = (long)recorded.Count;
        foreach (var runId in recorded.Except(await OvertakenAsync(lake, cancel)))
        {
            var run = await ReadIfSoundAsync(lake, runId, cancel);
            highest = Math.Max(highest, run?.Ordinal ?? 0);
        }

        return highest + 1;
    }

    /// <summary>The runs that published before another did, whose records need not be read.</summary>
    private static async Task<IEnumerable<string>> OvertakenAsync(ILake lake, CancellationToken cancel)
    {
        try
        {
            var (pointer, _) = await PointerFile.ReadAsync(lake, cancel);
            return (pointer?.History ?? []).Where(one => !one.RolledBack).SkipLast(1).Select(one => one.RunId);
        }
        catch (BiException)
        {
            // A run that stopped at a damaged pointer is recorded too.
            return [];
        }
    }

    private static async Task<List<string>> ListIdsAsync(ILake lake, CancellationToken cancel)
    {
        var kept = await lake.ListFoldersAsync(Layout.Previous, cancel);
        var refused = await lake.ListFoldersAsync(Layout.Refused, cancel);
        return [.. kept.Union(refused).Where(RunIds.IsValid).Order(StringComparer.Ordinal)];
    }

    // A release is whole, run.json included, before the pointer names it. Only the pointer knows whether it ever did.
    private static RunReport AsThePointerHasIt(RunReport run, ReleasePointer? pointer)
    {
        var neverPublished = run.Status == RunStatus.Published && pointer?.HasPublished(run.RunId) != true;
        return neverPublished ? run with { Status = RunStatus.Failed, Error = Interrupted } : run;
    }
}
