using BusinessIndex.Extracts;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Releasing;

/// <summary>
/// Brings the working copies into line with the current release. A reader never sees two months mixed.
/// </summary>
internal sealed class WorkingData(Workspace workspace, CurrentRelease current, string runId, CancellationToken cancel)
{
    private static readonly string[] Extracts =
    [
        .. HmrcExtracts.Names.Select(name => $"{WorkingCopies.ExtractsFolder}/{name}"),
    ];

    /// <summary>All that a run puts into WORKINGDATA. Whatever else is there stays.</summary>
    private static readonly string[] Ours =
    [
        WorkingCopies.Mark,
        .. WorkingCopies.Tables.Select(table => $"{Layout.WorkingData}/{table}"),
        .. Extracts,
    ];

    private readonly ILake _lake = workspace.Lake;
    private readonly Release _release = current.Release;

    /// <param name="stagedExtracts">The release's extracts in scratch space, if they are already written.</param>
    public async Task RefreshAsync(string? stagedExtracts)
    {
        if (await WorkingCopies.FollowAsync(_lake, current.Pointer, cancel) && await IsWholeAsync())
        {
            return;
        }

        var staged = Layout.NewAttempt(runId, "working");
        var stagedLinks = Layout.NewAttempt(runId, "links");
        var copies = WorkingCopies.Of(_release, staged, stagedLinks);
        await CopyAsync(await EarlyCopies.TakeAsync(_lake, runId, copies, cancel));
        if (_release.Period is not null)
        {
            var extracts = await AreWholeAsync(stagedExtracts) ? stagedExtracts! : await StageExtractsAsync();
            await _lake.MoveAsync(extracts, $"{staged}/{Layout.Extracts}", cancel);
        }

        await ReplaceAsync(Layout.WorkingData, staged);
        await _lake.MoveAsync(stagedLinks, WorkingCopies.LinksCopy, cancel);
        await _lake.WriteAsync(WorkingCopies.Mark, WorkingCopies.MarkOf(current.Pointer), cancel);
    }

    public async Task ReplaceExtractsAsync(string staged)
    {
        await RefreshAsync(staged);
        if (await _lake.ExistsAsync(staged, cancel))
        {
            await ReplaceAsync(WorkingCopies.ExtractsFolder, staged);
        }
    }

    private static bool IsAtOrBelow(string path, string folder) =>
        path == folder || path.StartsWith(folder + "/", StringComparison.Ordinal);

    private async Task<bool> IsWholeAsync()
    {
        var files = (await _lake.ListAsync(Layout.WorkingData, cancel)).Concat(
            await _lake.ListAsync(WorkingCopies.LinksCopy, cancel)
        );
        var sizes = files.ToDictionary(file => file.Path, file => file.Bytes);
        var hasTables = WorkingCopies.Of(_release).All(copy => sizes.GetValueOrDefault(copy.Path) == copy.File.Bytes);
        var hasExtracts = _release.Period is null || Extracts.All(path => sizes.GetValueOrDefault(path) > 0);
        return hasTables && hasExtracts;
    }

    private async Task<bool> AreWholeAsync(string? extracts) =>
        extracts is not null && (await _lake.ListAsync(extracts, cancel)).Count == Extracts.Length;

    private async Task CopyAsync(List<WorkingCopy> copies)
    {
        // A run's own release was sealed a moment ago.
        if (_release.RunId != runId)
        {
            await ReleaseCatalog.VerifyAsync(_lake, copies.Select(copy => copy.File).Distinct(), cancel);
        }

        var options = new ParallelOptions { MaxDegreeOfParallelism = 4, CancellationToken = cancel };
        await Parallel.ForEachAsync(copies, options, async (copy, stop) =>
            await _lake.CopyAsync(copy.File.Path, copy.Path, stop)
        );
    }

    private async Task<string> StageExtractsAsync()
    {
        var settings = await ExtractDialects.ApplyAsync(_lake, _release.RunId, workspace.Settings, cancel);
        return await HmrcExtracts.StageAsync(
            workspace with
            {
                Settings = settings,
            },
            runId,
            _release.Parts(Layout.Entries),
            cancel
        );
    }

    private async Task ReplaceAsync(string folder, string staged)
    {
        if (await CanSwapAsync(folder))
        {
            await _lake.MoveAsync(staged, folder, cancel);
            return;
        }

        var ours = Ours.Where(path => IsAtOrBelow(path, folder)).ToList();
        foreach (var path in ours)
        {
            await _lake.DeleteAsync(path, cancel);
        }

        foreach (var path in ours)
        {
            var fresh = staged + path[folder.Length..];
            if (await _lake.ExistsAsync(fresh, cancel))
            {
                await _lake.MoveAsync(fresh, path, cancel);
            }
        }
    }

    /// <summary>
    /// A swap of the whole folder is the quickest, but would take people's own files and links with it.
    /// </summary>
    private async Task<bool> CanSwapAsync(string folder)
    {
        var files = await _lake.ListAsync(folder, cancel);
        if (!files.All(file => Ours.Any(ours => IsAtOrBelow(file.Path, ours))))
        {
            return false;
        }

        string?[] local = [_lake.LocalPath(folder), _lake.LocalPath(WorkingCopies.ExtractsFolder)];
        return !local.OfType<string>().Any(LocalFiles.LeadsElsewhere);
    }
}
