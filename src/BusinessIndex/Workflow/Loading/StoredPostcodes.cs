using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Loading;

/// <param name="Releases">The ids of every published release, the newest first.</param>
internal sealed record PostcodeSearch(IReadOnlyList<DeliveredFile> Files, IReadOnlyList<string> Releases);

internal sealed record FoundPostcodes(PostcodeDirectory? Directory);

/// <summary>Looks for a delivered postcode directory among those that the lake has, to spare converting it again.</summary>
internal sealed class StoredPostcodes(Workspace workspace, IReadOnlyList<DeliveredFile> files, CancellationToken cancel)
{
    public static readonly Step<PostcodeSearch, FoundPostcodes> Find = new(
        "FindPostcodes",
        (workspace, search, cancel) => new StoredPostcodes(workspace, search.Files, cancel).FindAsync(search.Releases)
    );

    private List<string>? _checksums;

    private async Task<FoundPostcodes> FindAsync(IReadOnlyList<string> releases)
    {
        foreach (var runId in releases)
        {
            try
            {
                var release = await ReleaseCatalog.ReadAsync(workspace.Lake, runId, cancel);
                if (release.Postcodes is { } stored && await IsMadeOfTheseAsync(stored))
                {
                    await PostcodeDirectory.PartsAsync(workspace.Lake, release, cancel);
                    return new FoundPostcodes(stored);
                }
            }
            catch (BiException error) when (!error.IsTransient)
            {
                // What is damaged is made again from the delivery.
            }
        }

        return new FoundPostcodes(Directory: null);
    }

    /// <summary>A new edition differs in size, and so is not read an extra time for its checksum.</summary>
    private async Task<bool> IsMadeOfTheseAsync(PostcodeDirectory stored)
    {
        if (!stored.Files.Select(file => file.Bytes).SequenceEqual(files.Select(file => file.File.Bytes)))
        {
            return false;
        }

        _checksums ??= await files.ToAsyncEnumerable().Select(ChecksumAsync).ToListAsync(cancel);
        return stored.Files.Select(file => file.Sha256).SequenceEqual(_checksums);
    }

    private async ValueTask<string> ChecksumAsync(DeliveredFile file, CancellationToken stop) =>
        await workspace.OpenFolder(file.Folder).ChecksumAsync(file.File.Path, stop);
}
