using BusinessIndex.Comparing;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Views;

namespace BusinessIndex.Loading;

/// <param name="Since">Null if no release is of an earlier month.</param>
/// <param name="Tables">The run's links, changes and any snapshot, in scratch space.</param>
internal sealed record MonthBeforeInput(string RunId, string Period, string? Since, TablePaths Tables)
{
    /// <summary>The counts of the run's own feed, if they are against that release and only its returns are in doubt.</summary>
    public ChangeCounts? Counted { get; init; }
}

/// <summary>Counts what a month that is not yet published changed since an earlier release.</summary>
internal static class MonthBefore
{
    /// <summary>Returns null if an earlier release is damaged, which must not stop this one.</summary>
    public static readonly Step<MonthBeforeInput, ChangeCounts?> Compare = new("CompareMonths", CompareAsync);

    private static async Task<ChangeCounts?> CompareAsync(
        Workspace workspace,
        MonthBeforeInput input,
        CancellationToken cancel
    )
    {
        try
        {
            UnusedMemory.GiveBack();
            using var database = await LakeDatabase.OpenAsync(workspace, cancel, input.RunId);
            var feed = input.Tables[Layout.Changes];
            if (input.Counted is { } counted && await new FirstEntries(database).CountAsync(feed) is { } births)
            {
                return counted with { Births = counted.Births + births, Returned = counted.Returned - births };
            }

            var since = input.Since is null ? null : await database.ReadReleaseAsync(input.Since);
            var moves = await Moves.BetweenAsync(database, since, await DraftAsync(database, input));
            return moves.Count(moves.Spans[0]);
        }
        catch (BiException error) when (!error.IsTransient)
        {
            return null;
        }
    }

    private static async Task<Release> DraftAsync(LakeDatabase database, MonthBeforeInput input)
    {
        var tables = new Dictionary<string, IReadOnlyList<SealedFile>>();
        foreach (var (name, parts) in input.Tables)
        {
            var files = await database.Lake.ListAsync(parts.Single(), database.Cancel);
            tables[name] = [.. files.Select(file => new SealedFile(file.Path, file.Bytes, Sha256: null))];
        }

        var matchedAgainst = database.Current.Release.RunId;
        return new Release(
            Layout.FormatVersion,
            input.RunId,
            input.Period,
            matchedAgainst,
            Entries: 0,
            tables,
            new TablePaths()
        );
    }
}
