using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using BusinessIndex.Journals;

namespace BusinessIndex.Queries;

/// <summary>What a reference leads to, as of the current release.</summary>
/// <param name="Total">How many businesses the reference fits.</param>
/// <param name="Businesses">The first of those, each retired one followed by its live successor.</param>
public sealed record Explanation(string RunId, string? Period, int Total, IReadOnlyList<Business> Businesses)
{
    /// <summary>The register is of Companies House alone.</summary>
    public bool HasCompaniesAlone { get; init; }

    /// <summary>Null unless the journal is damaged, in which case a corrected value may be put down to a record.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? JournalDamage { get; init; }

    /// <summary>Leaves out the references, which the links list, and what is empty as a matter of course.</summary>
    public IEnumerable<ExplainedField> FieldsWorthShowing(Business business) =>
        business
            .Fields.Where(field => field.Column is not ("CompanyNo" or "VatRefs" or "PayeRefs"))
            .Where(field => field.Value is not null || field.Correction is not null || IsMissed(field.Column));

    private bool IsMissed(string column) =>
        column is "BusinessName" or "PostCode" or "IndustryCode" or "LegalStatus" or "TradingStatus"
        || (!HasCompaniesAlone && column is "TradingStyle" or "Turnover" or "EmploymentBands");
}

/// <param name="Status"><c>live</c> or <c>retired</c>.</param>
/// <param name="Name">Today's name, or else the last that it had.</param>
/// <param name="Successor">For a retired UBRN, the live one that its merges lead to, if they lead to one.</param>
/// <param name="MergedInto">Each UBRN on the way there.</param>
/// <param name="Entry">Null if it is retired, or none of its references has a record.</param>
/// <param name="Fields">Those of its entry or, if it has none now, of the last that it had.</param>
/// <param name="Links">The references of its link, or of its last link.</param>
public sealed record Business(
    long Ubrn,
    string Status,
    string? Name,
    IReadOnlyList<string> FoundBy,
    long? Successor,
    IReadOnlyList<long> MergedInto,
    JsonObject? Entry,
    IReadOnlyList<ExplainedField> Fields,
    IReadOnlyList<SourceRecord> Links,
    IReadOnlyList<HistoryEvent> History
)
{
    public const string Live = "live";
    public const string Retired = "retired";

    /// <summary>Why its records are linked. Only links that were derived have any.</summary>
    public IReadOnlyList<LinkEvidence> Evidence { get; init; } = [];

    /// <summary>What people have decided about it or its records, and what of that waits for the next run.</summary>
    [JsonInclude]
    internal IReadOnlyList<ListedLine> Journal { get; init; } = [];

    internal string? SourceValueOf(string column) => Fields.First(field => field.Column == column).SourceValue;
}

/// <param name="Meaning">A code or band in words.</param>
/// <param name="From">The records that gave the value; none for a null, a default or a correction.</param>
public sealed record ExplainedField(string Column, string? Value, string? Meaning, IReadOnlyList<SourceRecord> From)
{
    /// <summary>The line of the journal that gave the value, with what the sources give this month.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal FieldCorrection? Correction { get; init; }

    /// <summary>What the records give, without any correction.</summary>
    internal string? SourceValue { get; init; }
}

internal sealed record FieldCorrection(int Number, string By, DateTimeOffset At, string Why, string? SourceValue);

/// <summary>A reference, and where its record was delivered. File and line are null if it has none.</summary>
public sealed record SourceRecord(string Source, string Reference, string? File, long? Line)
{
    /// <summary>As it was delivered, on one line, with any care-of name and PO box.</summary>
    public string? Address { get; init; }

    /// <summary>As the journal names it, such as "CH 07247231".</summary>
    internal string Key => $"{Source} {Reference}";
}

/// <param name="Event">
/// A change of CHANGES.parquet, or <c>imported</c>, <c>absorbed</c>, <c>spun-off</c>, <c>rolled-back</c> or
/// <c>unreadable</c>.
/// </param>
public sealed record HistoryEvent(string RunId, string? Period, string Event, string Description)
{
    public string? Rule { get; init; }

    /// <summary>The other business of a merge or a split.</summary>
    public long? Other { get; init; }

    public IReadOnlyList<ColumnChange> Columns { get; init; } = [];

    /// <summary>A rollback has since set this release aside.</summary>
    public bool Undone { get; init; }

    /// <summary>It is part of the story that stands, and neither a rollback nor undone by one.</summary>
    [JsonIgnore]
    public bool Stands => !Undone && Event != Histories.RolledBack;
}

public sealed record ColumnChange(string Column, string? From, string? To);
