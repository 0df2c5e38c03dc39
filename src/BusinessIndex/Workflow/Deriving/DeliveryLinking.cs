using BusinessIndex.Calendar;
using BusinessIndex.Configuration;
using BusinessIndex.Converting;
using BusinessIndex.Deliveries;
using BusinessIndex.Journals;
using BusinessIndex.Lakes;
using BusinessIndex.Linking;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Sql;
using BusinessIndex.Steps;
using BusinessIndex.Tables;

namespace BusinessIndex.Deriving;

/// <summary>The links of one delivery, in a temporary folder that lasts until this is disposed.</summary>
public sealed class DeliveryLinking : IDisposable
{
    private readonly TempFolder _temp;
    private readonly Workspace _workspace;
    private readonly List<string> _warnings = [];
    private Grouped? _grouped;

    /// <summary>It only reads the lake, for last month's links and rulings, and so needs no lock.</summary>
    public DeliveryLinking(Workspace workspace)
    {
        _temp = workspace.NewTempFolder();
        _workspace = workspace with { Lake = new ScratchOverlay(workspace.Lake, new FolderLake(_temp.Path)) };
    }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Whether a local file is a review list that somebody has begun to fill in.</summary>
    public static bool HasRulings(string file) =>
        FilledInLists.HoldsWorkAsync(file, Settings.Defaults, CancellationToken.None).GetAwaiter().GetResult();

    public async Task<LinkingReport> RunAsync(
        string delivery,
        Action<StageProgress>? progress,
        CancellationToken cancel
    )
    {
        var host = new LocalHost(_workspace, progress, cancel);
        var runId = RunIds.New(host.Now);
        var current = await ReleaseCatalog.FindCurrentAsync(_workspace.Lake, cancel);
        var journal = await new JournalFile(_workspace.Lake, current?.Pointer.Journal, cancel).ReadAsync();
        var converted = await ConvertAsync(host, runId, delivery);
        var rulings = await KeptRulings.FindAsync(host, runId, converted, current?.Release);
        var derivation = new LinkDerivation(host, runId, converted, RunJobAsync);
        var period = PeriodNames.InPath(delivery) ?? Periods.Of(host.Now);
        _grouped = await derivation.RunAsync(period, current?.Release, rulings.Files with { Journal = journal.Mark });
        _warnings.AddRange([.. rulings.Warnings, .. _grouped.Warnings]);
        return _grouped.Report;

        async Task<TablePaths> RunJobAsync(string script, TablePaths inputs)
        {
            var ended = await SqlJobs.RunAsync(host, SqlJobs.Embedded, new SqlJob(runId, script, inputs));
            return new TablePaths(ended.Outputs!);
        }
    }

    public Task CopyLinksAsync(Stream target, CancellationToken cancel) => CopyAsync(_grouped!.Links, target, cancel);

    public Task CopyReviewAsync(Stream target, CancellationToken cancel) => CopyAsync(_grouped!.Review, target, cancel);

    public Task CopyReviewWorkbookAsync(Stream target, CancellationToken cancel) =>
        CopyAsync(ReviewList.WorkbookBeside(_grouped!.Review), target, cancel);

    public void Dispose() => _temp.Dispose();

    private async Task<ConvertedDelivery> ConvertAsync(LocalHost host, string runId, string delivery)
    {
        var listing = await host.CallAsync(DeliveryListing.ListForLinking, delivery);
        var inputs = listing.Files.Select(file => new SurveyInput(runId, file));
        var files = await host.CallEachAsync("Surveying", Survey.File, [.. inputs]);
        var converted = await ConvertedDelivery.ConvertAsync(host, runId, files);
        _warnings.AddRange([.. listing.Warnings, .. files.SelectMany(file => file.Warnings), .. converted.Warnings]);
        _warnings.AddRange(
            converted.CutShort.Select(cut => $"{cut.Source}: {cut.Finding} Check that all of it arrived.")
        );
        foreach (var (source, rows) in converted.Reports().Where(source => source.Value.Rejected > 0))
        {
            const string Advice = "'bi check --set links=derive --out FOLDER' lists them, with the reasons.";
            if (rows.Loaded == 0)
            {
                throw BiException.Refused($"Every row of {source} was set aside. {Advice}");
            }

            _warnings.Add($"{source}: {Figures.Count(rows.Rejected, "row")} set aside, and in no link. {Advice}");
        }

        return converted;
    }

    private async Task CopyAsync(string path, Stream target, CancellationToken cancel)
    {
        await using var source = await _workspace.Lake.OpenReadAsync(path, cancel);
        await source.CopyToAsync(target, cancel);
    }
}
