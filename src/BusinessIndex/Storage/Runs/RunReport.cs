using System.Text.Json.Serialization;
using BusinessIndex.Lakes;

namespace BusinessIndex.Runs;

public enum RunStatus
{
    [JsonStringEnumMemberName("failed")]
    Failed,

    [JsonStringEnumMemberName("published")]
    Published,

    [JsonStringEnumMemberName("unchanged")]
    Unchanged,

    [JsonStringEnumMemberName("held")]
    Held,

    [JsonStringEnumMemberName("refused")]
    Refused,

    /// <summary>A check found that a run would publish.</summary>
    [JsonStringEnumMemberName("checked")]
    Checked,
}

/// <summary>Where a run's links came from.</summary>
public static class LinkOrigins
{
    public const string Delivered = "delivered";
    public const string Derived = "derived";

    /// <summary>Companies House alone, with a link for each company.</summary>
    public const string Companies = "companies";
}

/// <summary><c>run.json</c>. A run that stopped early has only the figures that it reached.</summary>
[JsonTypes(typeof(RunJson))]
public sealed record RunReport
{
    public int FormatVersion { get; init; } = Layout.FormatVersion;

    public required string RunId { get; init; }

    /// <summary>
    /// The run's place among those of its environment, whatever the clock said. Null in a run of 1.0.
    /// </summary>
    public long? Ordinal { get; init; }

    /// <summary>Null for imported links.</summary>
    public string? Period { get; init; }

    public RunStatus Status { get; init; }

    /// <summary>
    /// What stopped the run, and what to do. On a published run: what is left undone after publishing.
    /// </summary>
    public string? Error { get; init; }

    public string Environment { get; init; } = "";

    public string Delivery { get; init; } = "";

    public DateTimeOffset StartedAt { get; init; }

    public double Seconds { get; init; }

    /// <summary>The release that was current when the run began.</summary>
    public string? MatchedAgainst { get; init; }

    /// <summary>
    /// The latest release of an earlier period, which after a correction is not the one matched against.
    /// </summary>
    public string? ComparedWith { get; init; }

    /// <summary>One of <see cref="LinkOrigins"/>. Null for imported links, and in a run of 1.0.</summary>
    public string? LinksFrom { get; init; }

    /// <summary>Null unless the links were derived.</summary>
    public LinkingReport? Linking { get; init; }

    /// <summary>Null for imported links, and in a run before 1.2.</summary>
    [JsonInclude]
    internal JournalReport? Journal { get; init; }

    public bool Accepted { get; init; }

    public bool Forced { get; init; }

    /// <summary><c>embedded</c> or <c>spark</c>.</summary>
    public string? Engine { get; init; }

    public IReadOnlyList<string> ApplicationIds { get; init; } = [];

    /// <summary>By CH, VAT, PAYE, LINKS and LOOKUPS.</summary>
    public IReadOnlyDictionary<string, SourceReport> Sources { get; init; } = new Dictionary<string, SourceReport>();

    public MatchCounts Matches { get; init; } = new();

    public long Links { get; init; }

    public long Entries { get; init; }

    /// <summary>By CH, VAT and PAYE.</summary>
    public IReadOnlyDictionary<string, ReferenceCounts> References { get; init; } =
        new Dictionary<string, ReferenceCounts>();

    /// <summary>By CH, VAT and PAYE: the records that are in no link. Null in a run of 1.0.</summary>
    public IReadOnlyDictionary<string, long>? Unlinked { get; init; }

    public ChangeCounts? Changes { get; init; }

    /// <summary>The changes since the month before, if the run was matched against a release of its own month.</summary>
    public ChangeCounts? NetChanges { get; init; }

    /// <summary>The changes count entries, against the months that stand. Before 1.2 they counted links.</summary>
    public bool CountsEntries { get; init; }

    /// <summary>
    /// Entries by value ("" for null) of LegalStatus, TradingStatus, Turnover,
    /// EmploymentBands and IndustryCode's two-digit division.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, long>> Profile { get; init; } =
        new Dictionary<string, IReadOnlyDictionary<string, long>>();

    public IReadOnlyList<RejectGroup> Rejects { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<GateResult> Gates { get; init; } = [];

    public IReadOnlyList<StepTime> Steps { get; init; } = [];

    /// <summary>The settings that were not at their defaults, without secrets.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    [JsonIgnore]
    public int ExitCode =>
        Status switch
        {
            RunStatus.Refused => (int)Fault.Refused,
            RunStatus.Held => (int)Fault.Held,
            RunStatus.Failed => (int)Fault.Failed,
            _ => Error is null ? 0 : (int)Fault.Failed,
        };

    internal ILookup<string, FileReport> FilesBySource() =>
        Sources
            .SelectMany(source => source.Value.Files, (source, file) => KeyValuePair.Create(source.Key, file))
            .ToLookup(pair => pair.Key, pair => pair.Value);
}
