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
    private readonly ConcurrentDictionary<LakeFile, bool> _intact = [];

    public ILake Lake { get; } = lake;

    public async Task<TableScan> OpenAsync(Release release, string table, CancellationToken cancel)
    {
        var files = release.Tables.GetValueOrDefault(table) ?? [];
        return await OpenAsync(files, doubtful => RequireAsync(release, table, doubtful, cancel), cancel);
    }

    public Task<TableScan> OpenAsync(IReadOnlyList<SealedFile> files, CancellationToken cancel) =>
        OpenAsync(files, doubtful => ReleaseCatalog.VerifyAsync(Lake, doubtful, cancel), cancel);

    private async Task<TableScan> OpenAsync(
        IReadOnlyList<SealedFile> files,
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
            doubtful.Add(listed.Any(_intact.ContainsKey) ? file with { Sha256 = null } : file);
        }

        await verify(doubtful);
        found.ForEach(file => _intact[file] = true);
        return new TableScan(Lake, [.. files.Select(file => file.Path)], cancel) { BloomFilters = bloomFilters };
    }

    private async Task RequireAsync(Release release, string table, List<SealedFile> files, CancellationToken cancel)
    {
        var tables = release.Tables.ToDictionary(one => one.Key, one => one.Key == table ? files : one.Value);
        await ReleaseCatalog.RequireAsync(Lake, release with { Tables = tables }, table, cancel);
    }
}
