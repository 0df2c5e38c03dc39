using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Releasing;

/// <param name="Files">In scratch space.</param>
internal sealed record EarlyCopyInput(string RunId, IReadOnlyList<SealedFile> Files);

/// <summary>
/// The copies for <see cref="WorkingData"/>, made while the tables are still in the file cache and other steps run.
/// They wait in scratch space, named by their checksums, so each can only ever stand for the same bytes.
/// They only save time: one that cannot be made or taken is copied from the release after publishing.
/// </summary>
internal static class EarlyCopies
{
    public static readonly Step<EarlyCopyInput, bool> Make = new("CopyAhead", MakeAsync);

    /// <summary>Moves those that the run has made to their places, and returns the copies that are still wanted.</summary>
    public static async Task<List<WorkingCopy>> TakeAsync(
        ILake lake,
        string runId,
        List<WorkingCopy> wanted,
        CancellationToken cancel
    )
    {
        var made = (await lake.ListAsync(FolderOf(runId), cancel)).Select(file => file.Path).ToHashSet();
        var lacking = new List<WorkingCopy>();
        foreach (var copy in wanted)
        {
            // Another attempt at this step may take it first.
            var early = PathOf(runId, copy.File);
            if (!made.Remove(early) || !await TryAsync(() => lake.MoveAsync(early, copy.Path, cancel)))
            {
                lacking.Add(copy);
            }
        }

        return lacking;
    }

    private static string FolderOf(string runId) => $"{Layout.ScratchOf(runId)}/copies";

    private static string PathOf(string runId, SealedFile file) => $"{FolderOf(runId)}/{file.Sha256}";

    private static async Task<bool> MakeAsync(Workspace workspace, EarlyCopyInput input, CancellationToken cancel)
    {
        // A remote lake has no file cache to gain from, and its copies can be seen before they are whole.
        var lake = workspace.Lake;
        foreach (var file in input.Files.Where(file => lake.LocalPath(file.Path) is not null))
        {
            await TryAsync(() => lake.CopyAsync(file.Path, PathOf(input.RunId, file), cancel));
        }

        return true;
    }

    private static async Task<bool> TryAsync(Func<Task> operation)
    {
        try
        {
            await operation();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
