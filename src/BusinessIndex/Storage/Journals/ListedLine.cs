using System.Globalization;

namespace BusinessIndex.Journals;

/// <summary>A line of the journal, as people are shown it.</summary>
/// <param name="State">One of the four below.</param>
internal sealed record ListedLine(int Number, string State, DateTimeOffset At, string By, string Decision, string Why)
{
    /// <summary>For the next run.</summary>
    public const string Waiting = "waiting";
    public const string Applied = "applied";

    /// <summary>By a later correction of the same field.</summary>
    public const string Replaced = "replaced";
    public const string Withdrawn = "withdrawn";

    public string When() => At.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}
