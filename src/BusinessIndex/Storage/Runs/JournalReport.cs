namespace BusinessIndex.Runs;

/// <summary>What a run took from the journal.</summary>
/// <param name="Lines">How many it had when the run began.</param>
/// <param name="Corrections">How many of those were in force, like <paramref name="Rulings"/>.</param>
internal sealed record JournalReport(int Lines, int Corrections, int Rulings)
{
    /// <summary>The corrections whose source gives another value than when they were made. They still apply.</summary>
    public IReadOnlyList<CorrectionFinding> SourceChanged { get; init; } = [];

    /// <summary>The corrections of UBRNs that have retired, or have no entry this month.</summary>
    public IReadOnlyList<CorrectionFinding> Retired { get; init; } = [];

    public string Describe() => $"{Figures.Count(Corrections, "correction")} and {Figures.Count(Rulings, "ruling")}";
}

/// <summary>A correction to look at again. A confidential one has no values here, and none has its reason, which may quote them.</summary>
internal sealed record CorrectionFinding(int Number, long Ubrn, string Column, string By)
{
    public string? Value { get; init; }

    public string? SourceThen { get; init; }

    public string? SourceNow { get; init; }
}
