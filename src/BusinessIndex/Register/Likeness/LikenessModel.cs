namespace BusinessIndex.Likeness;

/// <summary>Turns a pair's features into the log of its odds.</summary>
/// <param name="LeastForUniqueNames">For each class of <see cref="UniqueNames"/>.</param>
internal sealed record LogisticModel(double[] Weights, double[] LeastForUniqueNames);

/// <summary>What one delivery taught about the records of one kind that others may match.</summary>
/// <param name="NamesAlone">For a pair of which one has no postcode.</param>
/// <param name="NamesakeOdds">For each class of <see cref="Namesakes"/>, the odds that one is there by chance.</param>
internal sealed record LikenessModel(LogisticModel WithPlaces, LogisticModel NamesAlone, double[] NamesakeOdds)
{
    /// <summary>Whoever writes a legal form is usually copying the whole registered name.</summary>
    private const double OtherLegalNamePenalty = 1.5;

    /// <summary>The fixed weights from which learning starts, for when there is no delivery to learn from.</summary>
    public static LikenessModel Starting { get; } = new Learner(Rarity.Unknown).Learn();

    /// <summary>The log of the odds that the two are one business, were there no other candidate.</summary>
    public double LogOdds(Comparison pair)
    {
        var model = pair.HasPlaces ? WithPlaces : NamesAlone;
        var logOdds = Weights.Sum(model.Weights, pair.Features.Values);
        if (UniqueNames.ClassOf(pair) is { } unique)
        {
            logOdds = Math.Max(logOdds, model.LeastForUniqueNames[unique]);
        }

        if (pair.Names.Agreement < NameAgreement.Respelt && pair.Names.BothHaveForms)
        {
            logOdds -= OtherLegalNamePenalty;
        }

        var byChance = Namesakes.IsFar(pair) ? NamesakeOdds[Namesakes.ClassOf(pair)] : 0;
        return -Math.Log(Math.Exp(pair.Penalty - logOdds) + byChance + LeastOddsAgainst(pair));
    }

    /// <summary>Doubts that no sum of weights may talk away.</summary>
    private static double LeastOddsAgainst(Comparison pair)
    {
        const double OfSisters = 0.5;
        const double OfFarPartOfName = 0.1;
        const double OfFarStrangers = 4;

        var asSisters = pair.Names.AreOfOneGroup ? OfSisters : 0;
        if (pair.Names.Agreement >= NameAgreement.Respelt || pair.Nearness >= Nearness.SameDistrict)
        {
            return asSisters;
        }

        return asSisters + (pair.Names.Agreement <= NameAgreement.SomeWords ? OfFarStrangers : OfFarPartOfName);
    }
}
