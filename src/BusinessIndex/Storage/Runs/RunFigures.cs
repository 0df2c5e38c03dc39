namespace BusinessIndex.Runs;

/// <summary>Read = loaded + rejected + duplicates. Files are in delivery order.</summary>
public sealed record SourceReport(
    long Read,
    long Loaded,
    long Rejected,
    long Duplicates,
    IReadOnlyList<FileReport> Files
)
{
    /// <summary>The duplicates whose values are not those of the row that counts.</summary>
    public long Conflicts { get; init; }

    /// <summary>For each column that the entries use, how many rows give it. Null in a run of 1.0.</summary>
    public IReadOnlyDictionary<string, long>? Filled { get; init; }
}

public sealed record FileReport(string Name, long Bytes, string Sha256);

public sealed record MatchCounts(
    long Supplied = 0,
    long Company = 0,
    long Contents = 0,
    long Vat = 0,
    long Paye = 0,
    long Returned = 0,
    long New = 0,
    long Retired = 0
);

public sealed record ReferenceCounts(long Total, long Unresolved);

/// <summary>How many entries came, went and changed.</summary>
/// <param name="Columns">For each column, how many of the changed entries differ in it.</param>
public sealed record ChangeCounts(
    long Births,
    long Splits,
    long Returned,
    long Deaths,
    long Merges,
    long Changed,
    IReadOnlyDictionary<string, long> Columns
);

public sealed record RejectGroup(string Source, string Reason, long Count, IReadOnlyList<RejectExample> Examples);

public sealed record RejectExample(string File, long Line, string Detail, string Text);

/// <summary>
/// A gate's finding on one subject: <paramref name="Count"/> is <paramref name="Share"/> of <paramref name="Of"/>.
/// </summary>
/// <param name="Judged">False when there were too few rows to judge.</param>
/// <param name="Tripped">Over the limit, which holds the run unless it is accepted.</param>
public sealed record GateResult(
    string Name,
    string Subject,
    long Count,
    long Of,
    double Share,
    double Limit,
    bool Judged,
    bool Tripped,
    string Finding
)
{
    /// <summary>The one gate of a month that needs no number of rows to judge.</summary>
    public const string CutShort = "cut short";

    /// <summary>The column of the subject that was judged, if it was one.</summary>
    public string? Field { get; init; }
}

public sealed record StepTime(string Name, double Seconds);
