namespace BusinessIndex.Runs;

/// <summary>What the linker did in a run that derived its links.</summary>
/// <param name="Joins">By kind of evidence, strongest first, how many times two records were joined.</param>
/// <param name="ToReview">The pairs that were left apart though alike, or joined though unlike.</param>
/// <param name="Accuracy">Null if no trader's crn names a company.</param>
public sealed record LinkingReport(
    long Links,
    IReadOnlyDictionary<string, long> Joins,
    long ToReview,
    double Threshold,
    LinkerAccuracy? Accuracy
)
{
    /// <summary>A key of <see cref="Joins"/> as a person would say it.</summary>
    public static string NameOf(string evidence) =>
        evidence switch
        {
            "decision" => "ruling",
            "lastMonth" => "last month",
            _ => evidence,
        };
}

/// <summary>How likeness did on the records whose crn names a company, which it was not shown.</summary>
/// <param name="Linked">How many of them it gave a company.</param>
/// <param name="Right">How many of them it gave that company.</param>
public sealed record LinkerAccuracy(long Records, long Linked, long Right)
{
    public double? Precision => Linked == 0 ? null : Math.Round((double)Right / Linked, 4);

    public double Recall => Math.Round((double)Right / Records, 4);

    public override string ToString()
    {
        var found = Precision is { } precision
            ? $"precision {Figures.Percent(precision)} and recall {Figures.Percent(Recall)}"
            : "likeness found no company";
        return $"{found}, on {Figures.Count(Records, "record")} whose crn was hidden";
    }
}
