using BusinessIndex.Gates;
using BusinessIndex.Loading;
using BusinessIndex.Progress;
using BusinessIndex.Releases;

namespace BusinessIndex.Runs;

/// <summary>The month's workflow, from delivery to release. Both hosts run this same code.</summary>
public sealed class MonthlyLoad
{
    private readonly IWorkflowHost _host;
    private readonly RunRequest _request;
    private readonly RunProgress _run;

    internal MonthlyLoad(IWorkflowHost host, RunRequest request)
    {
        _host = host;
        _request = request;
        _run = new RunProgress(host, request.NewReport());
    }

    /// <summary>The caller holds the lake's lock. Whatever goes wrong is in the report, not thrown.</summary>
    public static Task<RunReport> RunAsync(IWorkflowHost host, RunRequest request) =>
        Upkeep.WithScratchAsync(host, request.RunId, new MonthlyLoad(host, request).LoadAndRecordAsync);

    internal async Task<RunProgress> AttemptAsync()
    {
        await new RunEnding(_host, _run).AttemptAsync(LoadAsync);
        return _run;
    }

    private async Task<RunReport> LoadAndRecordAsync()
    {
        await AttemptAsync();
        return await new RunEnding(_host, _run).RecordAsync();
    }

    private async Task LoadAsync()
    {
        var intake = new Intake(_host, _run, _request);
        var start = await _run.TimeAsync("start", "Opening the lake", intake.OpenLakeAsync);
        var files = await _run.TimeAsync("survey", stage: null, () => intake.SurveyAsync(start));
        if (intake.EndsUnchanged(start, files))
        {
            return;
        }

        var month = await _run.TimeAsync("convert", stage: null, () => intake.ConvertAsync(start, files));
        var sources = CarriedOver.KeptSources.SelectMany(month.Delivery.Details).ToList();
        var (built, summed) = await SealingAhead.DuringAsync(
            _run,
            month,
            month.Delivery.KeptParts,
            copied: sources,
            () => BuildAsync(month)
        );
        if (_request.IsCheck)
        {
            _run.Checked();
            return;
        }

        var draft = built with { Summed = [.. built.Summed, .. summed] };
        var release = await _run.TimeAsync("seal", "Sealing the release", () => _run.SealAsync(draft));
        await IndexAsync(release, intake.HasSearchTargets);
        await _run.TimeAsync("publish", "Publishing", () => _run.PublishAsync(release, draft, start));
    }

    private async Task<Draft> BuildAsync(Month month)
    {
        month = await new MonthLinking(_host, _run).WithLinksAsync(month);
        var numbering = new Numbering(_host, _run, month);
        var unmatched = await _run.TimeAsync("sift", "Sifting links", numbering.SiftAsync);
        var entries = new EntryBuilding(_host, _run, month);
        var matched = await _run.TimeAsync("match", "Matching links", () => numbering.MatchAsync(unmatched));
        var numbered = await _run.TimeAsync("allocate", "Allocating UBRNs", () => numbering.AllocateAsync(matched));
        var joined = await _run.TimeAsync("build", "Joining records", () => entries.JoinAsync(numbered));
        var built = await _run.TimeAsync("assemble", "Building entries", () => entries.AssembleAsync(numbered, joined));
        _run.PassGates(month.Start, new GateFindings(month.Delivery, built.Review));
        return month.ToDraft(built, numbered.HighWater);
    }

    private async Task IndexAsync(Release release, bool hasSearchTargets)
    {
        if (hasSearchTargets)
        {
            await _run.TimeAsync("index", stage: null, () => _run.IndexAsync(release));
        }
    }
}
