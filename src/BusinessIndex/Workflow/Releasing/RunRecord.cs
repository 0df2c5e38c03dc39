using BusinessIndex.Converting;
using BusinessIndex.Lakes;
using BusinessIndex.Linking;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Runs;

namespace BusinessIndex.Releasing;

/// <param name="Rejects">rejects.csv in scratch space, if the run got as far as writing it.</param>
/// <param name="TriedToPublish">The pointer may have been replaced, whatever the run was told.</param>
internal sealed record RecordInput(RunReport Run, string? Rejects, bool TriedToPublish)
{
    /// <summary>The linker's review list in scratch space, if it ran.</summary>
    public string? Review { get; init; }
}

/// <summary>What every run leaves: run.json, report.html and rejects.csv.</summary>
internal static class RunRecord
{
    /// <summary>Returns the run as it was recorded.</summary>
    public static readonly Step<RecordInput, RunReport> Conclude = new("RecordRun", ConcludeAsync)
    {
        RunsAfterCancel = true,
    };

    public static string Unfinished(string? cause) =>
        $"The release is published, but what follows it is not done: {cause} "
        + "The next run finishes it, even of the same delivery.";

    /// <summary>Writes report.html and run.json, and returns the run as it was recorded.</summary>
    public static async Task<RunReport> WriteAsync(ILake lake, RunReport run, CancellationToken cancel)
    {
        run = run with { Ordinal = await RunCatalog.NextOrdinalAsync(lake, cancel) };
        var folder = RunCatalog.FolderOf(run);
        var page = await ReportPage.RenderAsync(lake, run, cancel);
        await lake.WriteDurablyAsync($"{folder}/{Layout.ReportHtml}", page, cancel);
        await lake.WriteDurablyAsync($"{folder}/{Layout.RunJson}", LakeJson.Serialize(run), cancel);
        return run;
    }

    private static async Task<RunReport> ConcludeAsync(Workspace workspace, RecordInput input, CancellationToken cancel)
    {
        var lake = workspace.Lake;
        var run = input.Run;
        if (!input.TriedToPublish)
        {
            await Pruning.RemoveTablesAsync(lake, run.RunId, cancel);
        }
        else if (run.Status != RunStatus.Published && await HasPublishedAsync(lake, run.RunId, cancel))
        {
            run = run with { Status = RunStatus.Published, Error = Unfinished(run.Error) };
        }

        await KeepListsAsync(lake, input, RunCatalog.FolderOf(run), cancel);
        if (run.Status != RunStatus.Published)
        {
            return await WriteAsync(lake, run, cancel);
        }

        // Checksums that an earlier attempt left would make this record look damaged.
        await lake.DeleteAsync(RecordChecksums.PathOf(run.RunId), cancel);
        run = await WriteAsync(lake, run, cancel);
        await RecordChecksums.WriteAsync(lake, run.RunId, cancel);
        return run;
    }

    private static async Task<bool> HasPublishedAsync(ILake lake, string runId, CancellationToken cancel)
    {
        var (pointer, _) = await PointerFile.ReadAsync(lake, cancel);
        return pointer?.HasPublished(runId) == true;
    }

    private static async Task KeepListsAsync(ILake lake, RecordInput input, string folder, CancellationToken cancel)
    {
        if (input.Rejects is null)
        {
            await RejectsFile.WriteAsync(lake, $"{folder}/{Layout.Rejects}", _ => Task.CompletedTask, cancel);
        }
        else
        {
            await lake.MoveOnceAsync(input.Rejects, $"{folder}/{Layout.Rejects}", cancel);
        }

        if (input.Review is not null)
        {
            await lake.MoveOnceAsync(input.Review, $"{folder}/{Layout.Review}", cancel);

            // The workbook has no checksum, since people fill it in where it lies.
            await lake.MoveOnceAsync(
                ReviewList.WorkbookBeside(input.Review),
                $"{folder}/{ReviewList.Workbook}",
                cancel
            );
        }
    }
}
