using System.Text.Json.Serialization;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Releases;

/// <summary>A file that must not change, by its path in the lake.</summary>
/// <param name="Sha256">Release 1.0 gave one only to links, retired UBRNs and entries.</param>
public sealed record SealedFile(string Path, long Bytes, string? Sha256)
{
    /// <summary>A smaller file is checked whole in no time.</summary>
    private const long LeastBytesForFooter = 4 << 20;

    /// <summary>The checksum of a large table's footer, if each of its pages has one of its own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? FooterSha256 { get; init; }

    internal static async Task<SealedFile> OfAsync(ILake lake, string path, CancellationToken cancel)
    {
        var file = (await lake.ListAsync(path, cancel)).Single();
        return new SealedFile(path, file.Bytes, await lake.ChecksumAsync(path, cancel))
        {
            FooterSha256 = file.Bytes < LeastBytesForFooter ? null : await ChecksumOfFooterAsync(lake, path, cancel),
        };
    }

    internal static List<string> PathsOf(IEnumerable<SealedFile> files) => [.. files.Select(file => file.Path)];

    /// <summary>What is wrong with the file, in words that follow its name; null if nothing is.</summary>
    internal async Task<string?> FindFaultAsync(ILake lake, CancellationToken cancel)
    {
        if (await lake.ListAsync(Path, cancel) is not [var found])
        {
            return "is missing";
        }

        var isSame = found.Bytes == Bytes && (Sha256 is null || Sha256 == await lake.ChecksumAsync(Path, cancel));
        return isSame ? null : "has changed since it was published";
    }

    /// <summary>If so, a reader that verifies pages will notice any damage to what it reads.</summary>
    internal async Task<bool> HasSoundFooterAsync(ILake lake, CancellationToken cancel) =>
        FooterSha256 is not null && FooterSha256 == await ChecksumOfFooterAsync(lake, Path, cancel);

    private static async Task<string?> ChecksumOfFooterAsync(ILake lake, string path, CancellationToken cancel)
    {
        await using var file = await lake.OpenReadAsync(path, cancel);
        return await ParquetFooter.ChecksumAsync(file, cancel);
    }
}
