using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Queries;

/// <param name="Since">The release that this one is compared with; null for the first.</param>
/// <param name="Examples">By the names of <paramref name="Counts"/>, the lowest UBRN that changed in that way.</param>
public sealed record ChangeSummary(
    string RunId,
    string? Period,
    string? Since,
    string? SincePeriod,
    bool IsCurrent,
    ChangeCounts Counts,
    IReadOnlyDictionary<string, long> Examples
);

/// <summary>What a release changed in the one that it was matched against.</summary>
public static class ReleaseChanges
{
    public static async Task<ChangeSummary> SummariseAsync(ILake lake, Release release, CancellationToken cancel)
    {
        using var changes = await OpenAsync(lake, release, cancel);
        return await changes.SummariseAsync(cancel);
    }

    /// <summary>Every row, written as the extracts are.</summary>
    public static async Task WriteCsvAsync(ILake lake, Release release, Stream stream, CancellationToken cancel)
    {
        using var changes = await OpenAsync(lake, release, cancel);
        await changes.WriteCsvAsync(stream, cancel);
    }

    private static Task<ChangesBetween> OpenAsync(ILake lake, Release release, CancellationToken cancel) =>
        ChangesBetween.OpenAsync(new Workspace(lake, Settings.Defaults), since: null, release, cancel);
}
