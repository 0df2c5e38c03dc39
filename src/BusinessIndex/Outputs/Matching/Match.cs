using System.Globalization;

namespace BusinessIndex.Matching;

internal enum MatchVerdict
{
    Match,
    Possible,
    None,
}

/// <summary>One candidate, weighed against the others and against there being no match.</summary>
internal sealed record Chance(Candidate Business, double Probability, string Why)
{
    /// <summary>It is then worth a look, however unlikely.</summary>
    public bool HasWholeName { get; init; }

    /// <summary>To three places, and never quite certain.</summary>
    public decimal Rounded => Math.Min(0.999m, Math.Round((decimal)Probability, 3));

    public override string ToString()
    {
        var place = Business.PostCode == "" ? "" : $", {Business.PostCode}";
        return string.Create(CultureInfo.InvariantCulture, $"{Business.Ubrn} {Business.Name}{place} ({Rounded:0.000})");
    }
}

/// <summary>The answer for one row.</summary>
/// <param name="Chances">The likeliest first.</param>
internal sealed record Match(MatchVerdict Verdict, string Why, IReadOnlyList<Chance> Chances)
{
    public const int CandidatesListed = 5;

    /// <summary>Null unless the verdict is a match, so that nobody joins on a guess.</summary>
    public Candidate? Business => Verdict == MatchVerdict.Match ? Chances[0].Business : null;

    public decimal Probability => Chances is [var likeliest, ..] ? likeliest.Rounded : 0;

    public string VerdictWord => Verdict.ToString().ToLowerInvariant();
}
