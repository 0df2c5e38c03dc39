using System.Text.Json.Serialization;
using BusinessIndex.Lakes;

namespace BusinessIndex.Releases;

/// <summary>
/// One replacement of the pointer: a release was published or, if <paramref name="RolledBack"/>, made current again.
/// </summary>
public sealed record Publication(string RunId, string? Period, DateTimeOffset At, bool RolledBack)
{
    /// <summary>The id of the rollback, which names its folder.</summary>
    public string? RollbackId { get; init; }
}

/// <summary><c>CURRENT.json</c>. Replacing it is the one act that publishes.</summary>
/// <param name="HighWater">No UBRN above this was ever published.</param>
/// <param name="Retired">
/// Today's retired UBRNs: the release's own, or after a rollback those that it worked out.
/// </param>
/// <param name="History">Every replacement so far, oldest first. A run that is not in it was never published.</param>
/// <param name="WrittenBy">The run or rollback that wrote this, so that a repeated attempt knows its own work.</param>
[JsonTypes(typeof(ReleaseJson))]
public sealed record ReleasePointer(
    int FormatVersion,
    string RunId,
    string? Period,
    long HighWater,
    IReadOnlyList<SealedFile> Retired,
    IReadOnlyList<Publication> History,
    string WrittenBy
)
{
    /// <summary>The links that UBRNs had in releases that were rolled back. Null where 1.0 wrote the pointer.</summary>
    public IReadOnlyList<SealedFile>? Undone { get; init; }

    /// <summary>The keep-releases that a run was last given. Null if none was, or 1.0 wrote the pointer.</summary>
    public int? KeepReleases { get; init; }

    /// <summary>The furthest that a published run found the journal, whatever was rolled back since.</summary>
    [JsonInclude]
    internal JournalMark? Journal { get; init; }

    /// <summary>Every file that the next month's numbers depend on, beside the release's own links.</summary>
    internal IEnumerable<SealedFile> Files => Retired.Concat(Undone ?? []);

    public bool HasPublished(string runId) => History.Any(publication => publication.RunId == runId);
}

/// <summary>The current release, with the version of the pointer that named it.</summary>
public sealed record CurrentRelease(ReleasePointer Pointer, string Version, Release Release);
