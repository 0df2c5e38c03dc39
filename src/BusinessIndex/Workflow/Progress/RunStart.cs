using BusinessIndex.Configuration;
using BusinessIndex.Gates;
using BusinessIndex.Journals;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Releasing;
using BusinessIndex.Runs;
using BusinessIndex.Sql;
using BusinessIndex.Steps;

namespace BusinessIndex.Progress;

internal sealed record StartInput(string RunId, string Delivery, bool IsCheck);

/// <summary>The lake and the settings as a run finds them.</summary>
/// <param name="Before">The record of the run that made the current release.</param>
/// <param name="Abandoned">Earlier runs that left tables behind without publishing them.</param>
internal sealed record RunStart(
    string Environment,
    string Delivery,
    IReadOnlyDictionary<string, string> Settings,
    QualityGates Gates,
    long SparkAbove,
    CurrentRelease? Current,
    RunReport? Before,
    IReadOnlyList<string> Abandoned,
    IReadOnlyList<string> Warnings
)
{
    public static readonly Step<StartInput, RunStart> Read = new("StartRun", ReadAndLoadAsync);

    /// <summary>How far the journal went; null if it had no line. Later lines are left for the next run.</summary>
    public JournalMark? Journal { get; init; }

    public JournalReport InJournal { get; init; } = new(Lines: 0, Corrections: 0, Rulings: 0);

    /// <summary>Where a full delivery's links come from, as one of <see cref="LinkOrigins"/>.</summary>
    public string LinksFrom =>
        Settings
            .GetValueOrDefault(InputSettings.Links.Key)
            ?.Equals(InputSettings.Derive, StringComparison.OrdinalIgnoreCase) == true
            ? LinkOrigins.Derived
            : LinkOrigins.Delivered;

    private static async Task<RunStart> ReadAndLoadAsync(
        Workspace workspace,
        StartInput input,
        CancellationToken cancel
    )
    {
        var loading = NativeLibraries.LoadAsync();
        var reading = ReadAsync(workspace, input, cancel);
        await Task.WhenAll(reading, loading);
        return await reading;
    }

    private static async Task<RunStart> ReadAsync(Workspace workspace, StartInput input, CancellationToken cancel)
    {
        workspace.RequireEngine();
        var lake = workspace.Lake;
        var current = await ReleaseCatalog.FindCurrentAsync(lake, cancel);
        var before = current is null ? null : await VerifyAsync(lake, current, cancel);
        var text = await new JournalFile(lake, current?.Pointer.Journal, cancel).ReadAsync();
        var journal = text.Journal;
        var warnings = current is null ? await OtherEnvironments.WarnAsync(workspace, cancel) : [];
        var abandoned = new List<string>();
        if (!input.IsCheck)
        {
            warnings.AddRange(await Leftovers.ClearScratchAsync(workspace, input.RunId, cancel));
            abandoned = await Leftovers.UnpublishedAsync(lake, current?.Pointer, input.RunId, cancel);
        }

        return new RunStart(
            workspace.Environment,
            Delivery: workspace.OpenFolder(input.Delivery).Locate(""),
            workspace.Settings.Recorded(),
            QualityGates.From(workspace.Settings),
            SqlJobs.SparkAbove(workspace),
            current,
            before,
            abandoned,
            warnings
        )
        {
            Journal = text.Mark,
            InJournal = new JournalReport(journal.Count, journal.Corrections.Count(), journal.Rulings.Count()),
        };
    }

    /// <summary>Numbers will be carried over from this release, so it must be exactly as it was published.</summary>
    private static async Task<RunReport> VerifyAsync(ILake lake, CurrentRelease current, CancellationToken cancel)
    {
        await PointerFile.RequireNoLostReleaseAsync(lake, current.Pointer, cancel);
        var needed = current
            .Release.Tables.Where(table => table.Key is Layout.Links or Layout.Entries)
            .SelectMany(table => table.Value)
            .Concat(current.Pointer.Files);
        var verifying = ReleaseCatalog.VerifyAsync(lake, needed, cancel);
        var reading = RunCatalog.RequireAsync(lake, current.Release.RunId, cancel);

        // If both are damaged, it is always the table that is named.
        await ((Task)reading).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await verifying;
        return await reading;
    }
}
