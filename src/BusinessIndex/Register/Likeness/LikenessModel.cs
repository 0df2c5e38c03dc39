namespace BusinessIndex.Likeness;

/// <summary>Turns a pair's features into the log of its odds.</summary>
/// <param name="LeastForPatterns">For each class of <see cref="PlainPatterns"/>.</param>
internal sealed record LogisticModel(double[] Weights, double[] LeastForPatterns);

/// <summary>What one delivery taught about the records of one kind that others may match.</summary>
/// <param name="NamesAlone">For a pair of which one has no postcode.</param>
/// <param name="NamesakeOdds">For each class of <see cref="Namesakes"/>, the odds that one is there by chance.</param>
internal sealed record LikenessModel(LogisticModel WithPlaces, LogisticModel NamesAlone, double[] NamesakeOdds)
{
    /// <summary>Most candidates have log odds under this, and need no closer look.</summary>
    public const double Hopeless = -4;

    /// <summary>Whoever writes a legal form is usually copying the whole registered name.</summary>
    private const double OtherLegalNamePenalty = 1.5;

    /// <summary>The fixed weights from which learning starts, for when there is no delivery to learn from.</summary>
    public static LikenessModel Starting { get; } = new Learner(Rarity.Unknown).Learn();

    /// <summary>The log of the odds that the two are one business, were there no other candidate.</summary>
    public double LogOdds(Comparison pair)
    {
        var model = pair.HasPlaces ? WithPlaces : NamesAlone;
        var logOdds = Weights.Sum(model.Weights, pair.Features.Values);
        if (PlainPatterns.ClassOf(pair) is { } pattern)
        {
            logOdds = Math.Max(logOdds, model.LeastForPatterns[pattern]);
        }

        if (pair.Names.Agreement < NameAgreement.Respelt && pair.Names.BothHaveForms)
        {
            logOdds -= OtherLegalNamePenalty;
        }

        if (logOdds < Hopeless)
        {
            return logOdds - pair.Penalty;
        }

        var byChance = Namesakes.IsFar(pair) ? NamesakeOdds[Namesakes.ClassOf(pair)] : 0;
        return -Math.Log(Math.Exp(pair.Penalty - logOdds) + byChance + LeastOddsAgainst(pair));
    }

    /// <summary>Doubts that no sum of weights may talk away.</summary>
    public static double LeastOddsAgainst(Comparison pair)
    {
        const double OfRelatives = 1;
        const double OfSisters = 0.5;

        if (pair.Relation != Relation.None)
        {
            return OfRelatives + LeastOddsAgainstAtDistance(pair);
        }

        return (pair.Names.AreOfOneGroup ? OfSisters : 0) + LeastOddsAgainstAtDistance(pair);
    }

    private static double LeastOddsAgainstAtDistance(Comparison pair) =>
        (pair.Names.Agreement, pair.Nearness) switch
        {
            (_, Nearness.SamePostcode) => 0,

            // A franchise has one trading name for many firms.
            _ when pair.SharesOnlyBrand => 1,
            (>= NameAgreement.Respelt, _) => 0,

            // Neighbours are named after their village, whose name is rare in the register as a whole.
            (<= NameAgreement.SomeWords, >= Nearness.SameDistrict) => 0.25,
            (<= NameAgreement.SomeWords, _) => 4,
            (_, >= Nearness.SameDistrict) => 0,
            _ => 0.1,
        };
}
