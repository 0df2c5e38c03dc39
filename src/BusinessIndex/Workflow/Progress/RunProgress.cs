using BusinessIndex.Changes;
using BusinessIndex.Configuration;
using BusinessIndex.Converting;
using BusinessIndex.Deliveries;
using BusinessIndex.Entries;
using BusinessIndex.Releasing;
using BusinessIndex.Runs;
using BusinessIndex.Sql;
using BusinessIndex.Steps;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Progress;

/// <summary>A run's report as it grows. Each method is named for what happened.</summary>
internal sealed class RunProgress(IWorkflowHost host, RunReport report)
{
    private readonly DateTimeOffset _started = host.Now;

    public RunReport Report { get; private set; } = report with { StartedAt = host.Now };

    public IWorkflowHost Host => host;

    public string Id { get; } = report.RunId;

    /// <summary>rejects.csv in scratch space, once it is written.</summary>
    public string? Rejects { get; private set; }

    /// <summary>The linker's review list in scratch space, if it ran.</summary>
    public string? Review { get; private set; }

    /// <summary>The run started to build a search index, which must go if the run does not publish.</summary>
    public bool BeganIndex { get; private set; }

    /// <summary>The pointer may have been replaced, whatever the run was told.</summary>
    public bool TriedToPublish { get; private set; }

    public void Warn(params IEnumerable<string> warnings) =>
        Report = Report with { Warnings = [.. Report.Warnings, .. warnings.Select(Settings.WithoutSecrets)] };

    public void Started(RunStart start)
    {
        Report = Report with
        {
            Environment = start.Environment,
            Delivery = start.Delivery,
            Settings = start.Settings,
            MatchedAgainst = start.Current?.Release.RunId,
        };
        Warn(start.Warnings);
    }

    public void IsOfPeriod(string period) => Report = Report with { Period = period };

    public void TakesJournal(JournalReport journal) => Report = Report with { Journal = journal };

    public void TakesLinksFrom(string origin) => Report = Report with { LinksFrom = origin };

    /// <summary>The report becomes that of the current release.</summary>
    /// <param name="leftUndone">Why what follows that release could not be finished, if it could not.</param>
    public void Unchanged(RunReport before, IReadOnlyList<string> warnings, BiException? leftUndone) =>
        Report = before with
        {
            Status = RunStatus.Unchanged,
            StartedAt = Report.StartedAt,
            Steps = Report.Steps,
            Warnings = warnings,
            Error = leftUndone is null ? null : RunRecord.Unfinished(leftUndone.Message),
        };

    public void Converted(ConvertedDelivery delivery, RunStart start)
    {
        Report = Report with { Engine = delivery.Bytes > start.SparkAbove ? SqlJobs.Spark : SqlJobs.Embedded };
        Converted(delivery);
    }

    public void Converted(ConvertedDelivery delivery)
    {
        CountRows(delivery, duplicates: null);
        Warn(delivery.Warnings);
    }

    public void Linked(ConvertedDelivery delivery) => CountRows(delivery, duplicates: null);

    public void Derived(LinkingReport linking, string review)
    {
        Review = review;
        Report = Report with { Linking = linking };
    }

    public void SetAside(string path, IReadOnlyList<RejectGroup> groups)
    {
        Rejects = path;
        Report = Report with { Rejects = groups };
    }

    public void SetAside(ConvertedDelivery delivery, RejectListing listing)
    {
        SetAside(listing.Path, listing.Groups);
        CountRows(delivery, listing.Duplicates());
        Warn(listing.Warnings);
    }

    public void SawJob(JobState state)
    {
        if (state.ApplicationId is { } id)
        {
            Report = Report with { ApplicationIds = [.. Report.ApplicationIds.Union([id])] };
        }
    }

    public void Assembled(Comparison comparison, MatchReview links, BuildReview records) =>
        Report = Report with
        {
            Matches = comparison.Matches,
            Changes = comparison.Changes,
            CountsEntries = true,
            Links = comparison.Links,
            Entries = comparison.Entries,
            Profile = comparison.Profile,
            References = links.References.ToDictionary(
                kind => kind.Key,
                kind => new ReferenceCounts(kind.Value, Unresolved: kind.Value - comparison.Resolved[kind.Key])
            ),
            Unlinked = records.Unlinked,
            Sources = Report.Sources.ToDictionary(
                source => source.Key,
                source => source.Value with { Conflicts = records.Conflicts.GetValueOrDefault(source.Key)?.Count ?? 0 }
            ),
        };

    public void Corrected(IReadOnlyList<CorrectionFinding> sourceChanged, IReadOnlyList<CorrectionFinding> retired)
    {
        Report = Report with { Journal = Report.Journal! with { SourceChanged = sourceChanged, Retired = retired } };
        WarnOf(sourceChanged, "the source has changed under", "Withdraw each, or make it again if it still holds.");
        WarnOf(retired, "no entry is left for", "Withdraw each, and correct any successor instead.");

        void WarnOf(IReadOnlyList<CorrectionFinding> findings, string what, string remedy)
        {
            if (findings is [var first, ..])
            {
                Warn(
                    $"Journal: {what} {Figures.Count(findings.Count, "correction")}, starting with line {first.Number}, "
                        + $"on UBRN {first.Ubrn}. The report has the list. {remedy}"
                );
            }
        }
    }

    public void Imported(long links, long retired)
    {
        var rows = Report.Sources[Source.Links.Name];
        Report = Report with
        {
            Links = links,
            Matches = new MatchCounts(Supplied: links, Retired: retired),
            Sources = new Dictionary<string, SourceReport>(Report.Sources)
            {
                [Source.Links.Name] = rows with { Loaded = links, Rejected = rows.Read - links },
            },
        };
    }

    public void ComparedWith(string? monthBefore, ChangeCounts changes, ChangeCounts? netChanges) =>
        Report = Report with { ComparedWith = monthBefore, Changes = changes, NetChanges = netChanges };

    public void Judged(IReadOnlyList<GateResult> gates) => Report = Report with { Gates = gates };

    public void Checked() => Report = Report with { Status = RunStatus.Checked };

    public void BeginsIndex() => BeganIndex = true;

    public void BeginsToPublish() => TriedToPublish = true;

    public void Published() => Report = Report with { Status = RunStatus.Published };

    public void Stopped(BiException error)
    {
        var message = Settings.WithoutSecrets(error.Message);
        if (Report.Status == RunStatus.Published)
        {
            Report = Report with { Error = RunRecord.Unfinished(message) };
            return;
        }

        var status = error.Fault switch
        {
            Fault.Refused => RunStatus.Refused,
            Fault.Held => RunStatus.Held,
            _ => RunStatus.Failed,
        };
        Report = Report with { Status = status, Error = message };
    }

    public void Ended() => Report = Report with { Seconds = SecondsSince(_started) };

    public void Recorded(RunReport recorded) => Report = recorded;

    /// <summary>Times a step for run.json.</summary>
    /// <param name="stage">How to show it; null if it reports its own progress.</param>
    public async Task<T> TimeAsync<T>(string step, string? stage, Func<Task<T>> work)
    {
        var started = host.Now;
        Show(stage, done: 0);
        try
        {
            var result = await work();
            Show(stage, done: 1);
            return result;
        }
        finally
        {
            var time = new StepTime(step, SecondsSince(started));
            Report = Report with { Steps = [.. Report.Steps, time], Seconds = SecondsSince(_started) };
        }
    }

    public Task TimeAsync(string step, string? stage, Func<Task> work) => TimeAsync(step, stage, async () =>
        {
            await work();
            return true;
        });

    private void CountRows(ConvertedDelivery delivery, IReadOnlyDictionary<string, long>? duplicates)
    {
        var sources = delivery.Reports(duplicates);
        foreach (var source in Source.All.Where(source => source.Table is not null && delivery.Has(source)))
        {
            sources[source.Name] = sources[source.Name] with { Filled = delivery.Filled(source) };
        }

        Report = Report with { Sources = sources };
    }

    private void Show(string? stage, int done)
    {
        if (stage is not null)
        {
            host.Report(new StageProgress(stage, done, Total: 1));
        }
    }

    private double SecondsSince(DateTimeOffset time) => Math.Round((host.Now - time).TotalSeconds, 3);
}
