using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Verifying;

internal sealed record SurveyInput(string? Run);

internal sealed record ReleaseName(string RunId, string? Period, bool IsCurrent)
{
    /// <summary>No other release is being checked, so neither is a table of theirs that this one uses.</summary>
    public bool IsAlone { get; init; }
}

/// <summary>What there is to check, and what is wrong with the pointer, the sequence and the journal.</summary>
/// <param name="KnowsCurrent">The pointer is sound, so there is something to check the working copies against.</param>
internal sealed record LakeSurvey(
    IReadOnlyList<ReleaseName> Releases,
    OtherFiles Others,
    bool KnowsCurrent,
    VerificationReport Findings
)
{
    public static readonly Step<SurveyInput, LakeSurvey> Read = new("SurveyLake", ReadAsync);

    private static async Task<LakeSurvey> ReadAsync(Workspace workspace, SurveyInput input, CancellationToken cancel)
    {
        var lake = workspace.Lake;
        var inspection = new Inspection(lake, cancel);
        var check = new PointerCheck(lake, inspection, cancel);
        var copies = await check.ReadCopiesAsync();
        if (copies.Count == 0 && !await lake.ExistsAsync(Layout.Current, cancel))
        {
            // An empty lake must not be called sound: --lake or --env may be wrong. This throws, and says so.
            await ReleaseCatalog.CurrentAsync(lake, cancel);
        }

        var pointer = await check.ReadAsync(copies);
        if (input.Run is null)
        {
            await inspection.ReadAsync<SequenceState>(Layout.Sequence, Remedies.Sequence);
        }

        if (input.Run is null && pointer is not null)
        {
            await check.WarnOfMissingCopiesAsync(pointer);
        }

        // Without a sound pointer, its newest copy says which releases there are.
        List<ReleasePointer> pointers = [.. copies.Select(copy => copy.Pointer)];
        if (pointer is not null)
        {
            pointers.Add(pointer);
        }

        if (input.Run is null)
        {
            await inspection.CheckJournalAsync(pointers.LastOrDefault()?.Journal);
        }

        var releases = ReleasesOf(pointers.LastOrDefault(), input.Run);
        var others = new OtherFiles([.. releases.Select(release => release.RunId)], RollbackFilesOf(pointers));
        var findings = inspection.Findings with { Releases = releases.Count };
        if (input.Run is not null && releases.Count > 0)
        {
            findings = Concerning(releases[0].RunId, findings);
        }

        return new LakeSurvey(releases, others, KnowsCurrent: pointer is not null, findings);
    }

    private static List<ReleaseName> ReleasesOf(ReleasePointer? pointer, string? run)
    {
        if (pointer is null)
        {
            return [];
        }

        var releases = pointer
            .History.DistinctBy(publication => publication.RunId)
            .Select(one => new ReleaseName(one.RunId, one.Period, IsCurrent: one.RunId == pointer.RunId))
            .ToList();
        if (run is null)
        {
            return releases;
        }

        var chosen = ReleaseCatalog.Choose(
            pointer.History.Select(one => new NamedRun(one.RunId, one.Period)),
            run,
            "published release"
        );
        return [releases.First(release => release.RunId == chosen) with { IsAlone = true }];
    }

    private static List<SealedFile> RollbackFilesOf(List<ReleasePointer> pointers) =>
        [
            .. pointers
                .SelectMany(pointer => pointer.Files)
                .Where(file => file.Path.StartsWith(Layout.Rollbacks, StringComparison.Ordinal))
                .DistinctBy(file => file.Path),
        ];

    private static VerificationReport Concerning(string runId, VerificationReport findings)
    {
        var folder = Layout.RunFolder(runId);
        var faults = findings.Faults.Where(fault =>
            fault.Path == Layout.Current || fault.Path.StartsWith(folder, StringComparison.Ordinal)
        );
        return findings with { RunId = runId, Faults = [.. faults] };
    }
}
