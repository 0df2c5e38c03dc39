using BusinessIndex.Configuration;
using BusinessIndex.Converting;
using BusinessIndex.Lakes;
using BusinessIndex.Linking;
using BusinessIndex.Progress;
using BusinessIndex.Reports;
using BusinessIndex.Steps;

namespace BusinessIndex.Runs;

/// <summary>
/// <c>bi check</c>: the monthly load as far as its gates, on the embedded engine.
/// It only reads the lake, so it needs no lock.
/// </summary>
public static class DeliveryCheck
{
    public static Task<RunReport> RunAsync(
        Workspace workspace,
        RunRequest request,
        Action<StageProgress>? progress,
        CancellationToken cancel
    ) => RunAsync(workspace, request, recordTo: null, progress, cancel);

    /// <param name="recordTo">Where to leave run.json, report.html and rejects.csv, if anywhere.</param>
    public static async Task<RunReport> RunAsync(
        Workspace workspace,
        RunRequest request,
        ILake? recordTo,
        Action<StageProgress>? progress,
        CancellationToken cancel
    )
    {
        using var temp = workspace.NewTempFolder();
        var lake = new ScratchOverlay(workspace.Lake, new FolderLake(temp.Path));
        var local = workspace with
        {
            Lake = lake,
            Spark = null,
            Settings = workspace.Settings.With(LoadSettings.Engine.Key, SqlJobs.Embedded),
        };
        var host = new LocalHost(local, progress, cancel);
        var run = await new MonthlyLoad(host, request with { IsCheck = true }).AttemptAsync();
        if (recordTo is not null)
        {
            await RecordAsync(run, lake, recordTo, cancel);
        }

        return run.Report;
    }

    private static async Task RecordAsync(
        RunProgress run,
        ScratchOverlay lake,
        ILake recordTo,
        CancellationToken cancel
    )
    {
        if (run.Rejects is null)
        {
            await RejectsFile.WriteAsync(recordTo, Layout.Rejects, _ => Task.CompletedTask, cancel);
        }
        else
        {
            await recordTo.UploadAsync(lake.LocalPath(run.Rejects)!, Layout.Rejects, cancel);
        }

        if (run.Review is not null)
        {
            await recordTo.UploadAsync(lake.LocalPath(run.Review)!, Layout.Review, cancel);
            await recordTo.UploadAsync(
                lake.LocalPath(ReviewList.WorkbookBeside(run.Review))!,
                ReviewList.Workbook,
                cancel
            );
        }

        await recordTo.WriteAsync(Layout.ReportHtml, await ReportPage.RenderAsync(lake, run.Report, cancel), cancel);
        await recordTo.WriteAsync(Layout.RunJson, LakeJson.Serialize(run.Report), cancel);
    }
}
