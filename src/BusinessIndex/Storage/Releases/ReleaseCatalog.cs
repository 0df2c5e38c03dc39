using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BusinessIndex.Releases;

internal sealed record NamedRun(string RunId, string? Period);

/// <summary>Finds releases. Damage is always an error: taken for an empty lake, it would renumber everything.</summary>
public static class ReleaseCatalog
{
    private const string Restore = "Restore it from a backup; the runbook says how. Nothing was changed.";

    /// <summary>The current release, or null if nothing was ever published here.</summary>
    public static async Task<CurrentRelease?> FindCurrentAsync(ILake lake, CancellationToken cancel)
    {
        var (pointer, version) = await PointerFile.ReadAsync(lake, cancel);
        return pointer is null
            ? null
            : new CurrentRelease(pointer, version!, await ReadAsync(lake, pointer.RunId, cancel));
    }

    public static async Task<CurrentRelease> CurrentAsync(ILake lake, CancellationToken cancel) =>
        await FindCurrentAsync(lake, cancel)
        ?? throw BiException.Failed(
            $"{lake.Locate("")} has no release yet. "
                + "Load one with 'bi run DELIVERY', try 'bi demo', or check --lake and --env."
        );

    /// <summary>A published release by its run id, the start of one, or its period; the current one for null.</summary>
    public static async Task<Release> FindAsync(ILake lake, string? run, CancellationToken cancel)
    {
        var current = await CurrentAsync(lake, cancel);
        if (run is null)
        {
            return current.Release;
        }

        var published = current.Pointer.History.Select(one => new NamedRun(one.RunId, one.Period));
        var standing = new Lineage(current.Pointer).StandingOf(run);
        return await ReadAsync(lake, standing ?? Choose(published, run, "published release"), cancel);
    }

    public static async Task<Release> ReadAsync(ILake lake, string runId, CancellationToken cancel)
    {
        var path = $"{Layout.RunFolder(runId)}/{Layout.Manifest}";
        var release = await RecordChecksums.ReadCheckedAsync<Release>(lake, runId, Layout.Manifest, Restore, cancel);
        if (release is null || release.RunId != runId || release.Parts(Layout.Links).Count == 0)
        {
            throw BiException.Failed(
                $"Release {runId} is damaged: {lake.Locate(path)} is missing or does not describe it. {Restore}"
            );
        }

        return release;
    }

    public static Task<bool> IsPrunedAsync(ILake lake, string runId, CancellationToken cancel) =>
        lake.ExistsAsync($"{Layout.RunFolder(runId)}/{Layout.PrunedMark}", cancel);

    /// <summary>The lake paths of a table that is as it was published, or an error that says why it is not.</summary>
    public static async Task<IReadOnlyList<string>> RequireAsync(
        ILake lake,
        Release release,
        string table,
        CancellationToken cancel
    )
    {
        if (!release.Tables.TryGetValue(table, out var files))
        {
            throw BiException.Failed(
                $"Release {release.RunId} holds only imported links, and no {table}. "
                    + "Load a month with 'bi run DELIVERY'."
            );
        }

        if (Layout.IsPrunable(table) && await IsPrunedAsync(lake, release.RunId, cancel))
        {
            throw BiException.Failed(
                $"The entries and sources of release {release.RunId} were pruned (see keep-releases). "
                    + "Choose a later one from 'bi runs'."
            );
        }

        await VerifyAsync(lake, files, cancel);
        return release.Parts(table);
    }

    /// <summary>Checks each file's size, and its checksum if it has one.</summary>
    public static Task VerifyAsync(ILake lake, IEnumerable<SealedFile> files, CancellationToken cancel) =>
        Parallel.ForEachAsync(files, cancel, async (file, stop) =>
        {
            if (await file.FindFaultAsync(lake, stop) is { } fault)
            {
                throw Damaged(lake, file.Path, fault);
            }
        });

    /// <summary>
    /// The current release, for work that changes what readers see: none is lost, and its UBRNs are sound.
    /// </summary>
    internal static async Task<CurrentRelease> VerifiedCurrentAsync(ILake lake, CancellationToken cancel)
    {
        var current = await CurrentAsync(lake, cancel);
        await PointerFile.RequireNoLostReleaseAsync(lake, current.Pointer, cancel);
        await VerifyAsync(lake, [.. current.Release.Tables[Layout.Links], .. current.Pointer.Files], cancel);
        return current;
    }

    /// <param name="fault">Words that follow the file's name.</param>
    internal static BiException Damaged(ILake lake, string path, string fault) =>
        BiException.Failed($"A release is damaged: {lake.Locate(path)} {fault}. {Restore}");

    /// <summary>The latest run of a period, or the one run whose id starts with the text.</summary>
    internal static string Choose(IEnumerable<NamedRun> runs, string typed, string what)
    {
        var matching = runs.Where(run =>
                run.Period == typed || run.RunId.StartsWith(typed, StringComparison.OrdinalIgnoreCase)
            )
            .Select(run => run.RunId)
            .ToList();
        if (matching.Count == 0)
        {
            throw BiException.Usage($"There is no {what} '{typed}'. 'bi runs' lists the runs.");
        }

        if (!Periods.IsValid(typed) && matching.Distinct().Count() > 1)
        {
            throw BiException.Usage(
                $"'{typed}' starts the id of more than one {what}. Give more of it; 'bi runs' lists the runs."
            );
        }

        return matching[^1];
    }
}
