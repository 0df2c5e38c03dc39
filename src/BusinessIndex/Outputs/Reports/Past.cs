using BusinessIndex.Runs;

namespace BusinessIndex.Reports;

/// <summary>What a run is compared with. A month that was corrected counts once, as its last release.</summary>
/// <param name="earlier">The releases that led to the run, oldest first.</param>
internal sealed class Past(RunReport run, IReadOnlyList<RunReport> earlier)
{
    /// <summary>What readers had when the run began.</summary>
    public RunReport? Current => earlier.Count > 0 ? earlier[^1] : null;

    /// <summary>The run would replace a release of its own month.</summary>
    public bool IsCorrection => run.Period is not null && Current?.Period == run.Period;

    /// <summary>The latest release of another period, which may be imported links.</summary>
    public RunReport? Before => earlier.LastOrDefault(release => release.Period != run.Period);

    public RunReport? MonthBefore => Before?.Period is null ? null : Before;

    /// <summary>The changes since the month before where they are known, else since the current release.</summary>
    public static ChangeCounts? ChangesOf(RunReport run) => run.NetChanges ?? run.Changes;

    public static long NewIn(RunReport run) =>
        ChangesOf(run) is { } changes ? changes.Births + changes.Splits : run.Matches.New;

    public static long GoneIn(RunReport run) =>
        ChangesOf(run) is { } changes ? changes.Deaths + changes.Merges : run.Matches.Retired;

    /// <summary>A release for each month, oldest first.</summary>
    public IEnumerable<RunReport> Months(bool withRun)
    {
        var releases = withRun ? earlier.Append(run) : earlier;
        return releases.Where(one => one.Period is not null).GroupBy(one => one.Period).Select(month => month.Last());
    }
}
