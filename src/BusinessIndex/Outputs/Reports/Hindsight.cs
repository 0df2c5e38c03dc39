namespace BusinessIndex.Reports;

/// <summary>What has become of a run since, if the current release has changed.</summary>
/// <param name="Title">In place of the verdict's own, which is in the present tense.</param>
/// <param name="Standing">Where the run stands today, in place of the advice that it gave.</param>
internal sealed record Hindsight(string Title, Html Standing)
{
    public bool IsRolledBack { get; init; }
}
