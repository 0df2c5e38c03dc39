using BusinessIndex.Journals;

namespace BusinessIndex.Journaling;

/// <summary>Who decides something, when and why.</summary>
internal sealed record Author(string By, DateTimeOffset At, string Why)
{
    public const int LongestReason = 1000;

    public T Sign<T>(T line)
        where T : JournalLine
    {
        if (Why.Trim().Length is 0 or > LongestReason)
        {
            throw BiException.Usage($"Say why, in up to {Figures.Count(LongestReason)} characters.");
        }

        return (T)((JournalLine)line with { By = By.Trim(), At = At.ToUniversalTime(), Why = Why.Trim() });
    }
}
