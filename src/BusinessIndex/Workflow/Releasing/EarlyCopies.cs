using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Releasing;

/// <param name="Files">In scratch space.</param>
internal sealed record EarlyCopyInput(string RunId, IReadOnlyList<SealedFile> Files);

/// <summary>
/// The copies for <see cref="WorkingData"/>, made while the tables are still in the file cache and other steps run.
/// They wait in scratch space, named by their checksums, so each can only ever stand for the same bytes.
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
            if (made.Remove(PathOf(runId, copy.File)))
            {
                await lake.MoveAsync(PathOf(runId, copy.File), copy.Path, cancel);
            }
            else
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
        foreach (var file in input.Files)
        {
            // On Azure a copy can be seen before it is whole.
            var unfinished = Layout.NewAttempt(input.RunId, "copy");
            await workspace.Lake.CopyAsync(file.Path, unfinished, cancel);
            await workspace.Lake.MoveAsync(unfinished, PathOf(input.RunId, file), cancel);
        }

        return true;
    }
}
