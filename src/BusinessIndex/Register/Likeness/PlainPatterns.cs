namespace BusinessIndex.Likeness;

/// <summary>
/// Some patterns of agreement are strong evidence by themselves, such as a name that only one company has. This
/// measures how strong by plain counts, which hold even where traders are too unlike the decoys to fit weights.
/// </summary>
internal sealed class PlainPatterns(bool weighsPlaces)
{
    /// <summary>Each pattern, and the share of it that is wrong in ways that no decoy shows.</summary>
    private static readonly (Func<Comparison, bool> Fits, double Doubt)[] Patterns =
    [
        (pair => IsUnique(pair, NameAgreement.Same), 0.03),
        (pair => IsUnique(pair, NameAgreement.SameWords), 0.06),
        (pair => IsUnique(pair, NameAgreement.OneLetter), 0.08),
        (pair => IsAtOnePlace(pair) && pair.Names.Agreement >= NameAgreement.SameWords, 0.03),
        (pair => IsAtOnePlace(pair) && pair.Names.DifferOnlyInKindOfPlace, 0.05),
    ];

    private readonly int[] _amongTraders = new int[2 * Patterns.Length];
    private readonly int[] _amongDecoys = new int[2 * Patterns.Length];

    /// <summary>
    /// The first pattern that fits, counted apart for names that both have a legal form. Null if none.
    /// </summary>
    public static int? ClassOf(Comparison pair)
    {
        for (var at = 0; at < Patterns.Length && !pair.Names.OnlyOneIsPartnership; at++)
        {
            if (Patterns[at].Fits(pair))
            {
                return (2 * at) + (pair.Names.BothHaveForms ? 1 : 0);
            }
        }

        return null;
    }

    public void Add(SearchKind kind, Comparison likeliest)
    {
        // Neighbours would flatter a unique name, since their place is evidence too.
        var isFlattered =
            weighsPlaces
            && likeliest.Nearness >= Nearness.NearPostcode
            && IsUnique(likeliest, likeliest.Names.Agreement);
        if (kind != SearchKind.TraderLessItsMatch && !isFlattered && ClassOf(likeliest) is { } which)
        {
            (kind == SearchKind.Trader ? _amongTraders : _amongDecoys)[which]++;
        }
    }

    /// <summary>For each class, the log of the odds that such a pair is one business.</summary>
    /// <param name="unmatchedPerDecoy">How many traders without a match there are for each decoy.</param>
    public double[] LogOdds(double unmatchedPerDecoy) =>
        [.. Enumerable.Range(0, _amongTraders.Length).Select(which => LogOdds(which, unmatchedPerDecoy))];

    /// <summary>Whether the two have all but the same name, and no other record has it.</summary>
    private static bool IsUnique(Comparison pair, NameAgreement agreement)
    {
        if (agreement < NameAgreement.OneLetter || pair.Names.Agreement != agreement)
        {
            return false;
        }

        var isTelling =
            (agreement == NameAgreement.Same && pair.Role != NameRole.Trading)
            || (pair.Names.Distinctiveness > 0 && pair.Features[Feature.RespeltAsKnownWord] == 0);
        return isTelling && pair.Features[Feature.Namesakes] == 0;
    }

    /// <summary>Not at an agent's, where thousands of companies share a postcode.</summary>
    private static bool IsAtOnePlace(Comparison pair)
    {
        const double MostCrowd = 2;
        return pair.Nearness == Nearness.SamePostcode && pair.Features[Feature.Crowd] < MostCrowd;
    }

    private double LogOdds(int which, double unmatchedPerDecoy)
    {
        var byChance = unmatchedPerDecoy * _amongDecoys[which] / (_amongTraders[which] + 1);
        var wrong = Math.Min(0.99, Patterns[which / 2].Doubt + byChance);
        return Math.Round(Math.Log((1 - wrong) / wrong), 3);
    }
}
