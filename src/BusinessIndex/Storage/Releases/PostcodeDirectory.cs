using BusinessIndex.Lakes;

namespace BusinessIndex.Releases;

/// <summary>
/// ONS's postcode directory as the lake keeps it. It lies in the release that brought it and is never pruned, and
/// later releases only name it.
/// </summary>
/// <param name="Files">The delivered files that it was made from, by which it is known when it comes again.</param>
internal sealed record PostcodeDirectory(
    long Postcodes,
    IReadOnlyList<SealedFile> Files,
    IReadOnlyList<SealedFile> Parts
)
{
    public const string Remedy =
        "Restore it from a backup, or load a month that has the directory in POSTCODES/ again.";

    /// <summary>
    /// The lake paths of the directory that serves a release, checked against their checksums; none if no month has
    /// brought one. Its columns are text: Postcode (unique, in capitals, without spaces), Region, LocalAuthority and
    /// LocalAuthorityName.
    /// </summary>
    public static async Task<IReadOnlyList<string>> PartsAsync(ILake lake, Release release, CancellationToken cancel)
    {
        var parts = release.Postcodes?.Parts ?? [];
        foreach (var part in parts)
        {
            if (await part.FindFaultAsync(lake, cancel) is { } fault)
            {
                throw BiException.Failed(
                    $"The postcode directory is damaged: {lake.Locate(part.Path)} {fault}. {Remedy}"
                );
            }
        }

        return SealedFile.PathsOf(parts);
    }
}
