using System.Collections.Concurrent;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Queries;

/// <summary>
/// Opens a lake's tables once they are checked. A file's checksum is read again only if it was touched.
/// </summary>
/// <param name="bloomFilters">For a reader that will ask again and again; null for one question.</param>
internal sealed class Shelf(ILake lake, BloomFilters? bloomFilters = null)
{
    /// <summary>The files that have passed, and whether that was by the checksum of the whole.</summary>
    private readonly ConcurrentDictionary<(LakeFile File, bool IsWhole), bool> _passed = [];

    public ILake Lake { get; } = lake;

    /// <summary>A table whose pages have checksums is checked only as far as it is read.</summary>
    public async Task<TableScan> OpenAsync(Release release, string table, CancellationToken cancel)
    {
        var files = release.Tables.GetValueOrDefault(table) ?? [];
        await CheckAsync(files, isWhole: false, doubtful => RequireAsync(release, table, doubtful, cancel), cancel);
        return ScanOf(files, cancel);
    }

    public async Task<TableScan> OpenAsync(IReadOnlyList<SealedFile> files, CancellationToken cancel)
    {
        await CheckAsync(files, isWhole: false, doubtful => ReleaseCatalog.VerifyAsync(Lake, doubtful, cancel), cancel);
        return ScanOf(files, cancel);
    }

    /// <summary>For a reader that does not verify pages, such as DuckDB.</summary>
    public Task CheckWholeAsync(Release release, string table, CancellationToken cancel)
    {
        var files = release.Tables.GetValueOrDefault(table) ?? [];
        return CheckAsync(files, isWhole: true, doubtful => RequireAsync(release, table, doubtful, cancel), cancel);
    }

    private TableScan ScanOf(IReadOnlyList<SealedFile> files, CancellationToken cancel) =>
        new(Lake, SealedFile.PathsOf(files), cancel) { BloomFilters = bloomFilters };

    private async Task CheckAsync(
        IReadOnlyList<SealedFile> files,
        bool isWhole,
        Func<List<SealedFile>, Task> verify,
        CancellationToken cancel
    )
    {
        var found = new List<LakeFile>();
        var doubtful = new List<SealedFile>();
        foreach (var file in files)
        {
            var listed = await Lake.ListAsync(file.Path, cancel);
            found.AddRange(listed);
            var hasPassed = listed.Any(one => _passed.ContainsKey((one, true)) || _passed.ContainsKey((one, isWhole)));
            var needsOnlyItsSize =
                hasPassed || (!isWhole && listed.Count == 1 && await file.HasSoundFooterAsync(Lake, cancel));
            doubtful.Add(needsOnlyItsSize ? file with { Sha256 = null } : file);
        }

        await verify(doubtful);
        found.ForEach(file => _passed[(file, isWhole)] = true);
    }

    private async Task RequireAsync(Release release, string table, List<SealedFile> files, CancellationToken cancel)
    {
        var tables = release.Tables.ToDictionary(one => one.Key, one => one.Key == table ? files : one.Value);
        await ReleaseCatalog.RequireAsync(Lake, release with { Tables = tables }, table, cancel);
    }
}
