using System.Text.Json.Serialization;
using BusinessIndex.Lakes;

namespace BusinessIndex.Releases;

/// <summary><c>release.json</c>: the tables of one release, each a list of Parquet files in row order.</summary>
/// <param name="Period">Null for imported links, which have no entries.</param>
/// <param name="SourceFiles">For each source, the names of the files that its facts' places count.</param>
[JsonTypes(typeof(ReleaseJson))]
public sealed record Release(
    int FormatVersion,
    string RunId,
    string? Period,
    string? MatchedAgainst,
    long Entries,
    IReadOnlyDictionary<string, IReadOnlyList<SealedFile>> Tables,
    IReadOnlyDictionary<string, IReadOnlyList<string>> SourceFiles
)
{
    /// <summary>The lists that the run left for people, such as rejects.csv. Null in a release of 1.0.</summary>
    public IReadOnlyList<SealedFile>? Records { get; init; }

    /// <summary>The postcode directory that serves this release; null until a month brings one.</summary>
    [JsonInclude]
    internal PostcodeDirectory? Postcodes { get; init; }

    /// <summary>How many lines of the journal it applied.</summary>
    [JsonInclude]
    internal int JournalLines { get; init; }

    /// <summary>
    /// The lake paths of a table named in <see cref="Layout"/>; none if the release has no such table.
    /// </summary>
    public IReadOnlyList<string> Parts(string table) =>
        Tables.TryGetValue(table, out var files) ? SealedFile.PathsOf(files) : [];
}
