namespace BusinessIndex.Lakes;

/// <summary>The names in one environment of the lake.</summary>
public static class Layout
{
    /// <summary>Raised only with a migration: a lake of any earlier version must keep opening.</summary>
    public const int FormatVersion = 1;

    public const string Current = "CURRENT.json";
    public const string Sequence = "SEQUENCE.json";
    internal const string Journal = "JOURNAL.jsonl";
    public const string WorkingData = "WORKINGDATA";
    public const string Extracts = "EXTRACT";
    public const string Previous = "PREVIOUS";
    public const string Refused = "REFUSED";
    public const string Rollbacks = "ROLLBACKS";
    public const string Scratch = "SCRATCH";
    public const string Facts = "FACTS";
    public const string Dialects = "DIALECTS";

    public const string Links = "LINKS_Output.parquet";
    public const string Entries = "BI_Output.parquet";
    public const string Changes = "CHANGES.parquet";
    public const string Retired = "RETIRED.parquet";
    public const string Undone = "UNDONE.parquet";
    public const string Snapshot = "SNAPSHOT.parquet";
    public const string Companies = "CH.parquet";
    public const string Vat = "VAT.parquet";
    public const string Paye = "PAYE.parquet";
    public const string Lookup = "TCN_TO_SIC_LOOKUP.parquet";

    public const string Evidence = "EVIDENCE.parquet";
    public const string Decisions = "DECISIONS.parquet";
    internal const string Overruled = "OVERRULED.parquet";
    internal const string Postcodes = "POSTCODES.parquet";

    public const string Rejects = "rejects.csv";
    public const string RunJson = "run.json";
    public const string ReportHtml = "report.html";
    public const string Review = "review.csv";
    public const string Manifest = "release.json";
    public const string RecordChecksums = "record.json";
    public const string PublishedMark = "PUBLISHED";
    public const string PrunedMark = "PRUNED";

    /// <summary>The names in a release's folder that hold its tables.</summary>
    internal static IReadOnlyList<string> Tables { get; } =
    [
        Links,
        Retired,
        Undone,
        Changes,
        Snapshot,
        Entries,
        Companies,
        Vat,
        Paye,
        Lookup,
        Facts,
        Evidence,
        Decisions,
        Overruled,
        Postcodes,
    ];

    public static string RunFolder(string runId) => $"{Previous}/{runId}";

    public static string RollbackFolder(string rollbackId) => $"{Rollbacks}/{rollbackId}";

    /// <summary>The table of what each record of a source gives an entry.</summary>
    public static string FactsOf(string source) => $"{Facts}/{source}.parquet";

    public static string ScratchOf(string runId) => $"{Scratch}/{runId}";

    /// <summary>
    /// A folder that no other attempt at any step writes to, so a stale attempt's files are never read.
    /// </summary>
    public static string NewAttempt(string runId, string step) =>
        $"{ScratchOf(runId)}/{step}-{Guid.NewGuid().ToString("N")[..12]}";

    /// <summary>
    /// These are the history of identity and of every entry, which is kept for good. So is a postcode
    /// directory, which later releases use.
    /// </summary>
    internal static bool IsPrunable(string table) =>
        table is not (Links or Retired or Changes or Undone or Snapshot or Postcodes);
}
