namespace BusinessIndex.Likeness;

/// <summary>
/// No two companies may have one name, so a name that only one record has is strong evidence wherever the two are.
/// This measures how strong by plain counts, which hold even where traders are too unlike the decoys to fit weights.
/// </summary>
internal sealed class UniqueNames
{
    /// <summary>For each kind of agreement, the share that is wrong in ways that no decoy shows.</summary>
    private static readonly (NameAgreement Agreement, double Doubt)[] Kinds =
    [
        (NameAgreement.Same, 0.03),
        (NameAgreement.SameWords, 0.06),
        (NameAgreement.OneLetter, 0.08),
    ];

    private readonly int[] _amongTraders = new int[2 * Kinds.Length];
    private readonly int[] _amongDecoys = new int[2 * Kinds.Length];

    /// <summary>Null unless the pair has all but the same name, and no other record has it.</summary>
    public static int? ClassOf(Comparison pair)
    {
        var names = pair.Names;
        if (names.Agreement < NameAgreement.OneLetter || names.OnlyOneIsPartnership)
        {
            return null;
        }

        var isTelling =
            names.Agreement == NameAgreement.Same
            || (names.Distinctiveness > 0 && pair.Features[Feature.RespeltAsKnownWord] == 0);
        if (!isTelling || pair.Features[Feature.Namesakes] > 0)
        {
            return null;
        }

        var kind = Array.FindIndex(Kinds, kind => kind.Agreement == names.Agreement);
        return (2 * kind) + (names.BothHaveForms ? 1 : 0);
    }

    public void Add(SearchKind kind, Comparison likeliest)
    {
        if (kind != SearchKind.TraderLessItsMatch && ClassOf(likeliest) is { } which)
        {
            (kind == SearchKind.Trader ? _amongTraders : _amongDecoys)[which]++;
        }
    }

    /// <summary>For each class, the log of the odds that such a pair is one business.</summary>
    /// <param name="unmatchedPerDecoy">How many traders without a match there are for each decoy.</param>
    public double[] LogOdds(double unmatchedPerDecoy) =>
        [.. Enumerable.Range(0, _amongTraders.Length).Select(which => LogOdds(which, unmatchedPerDecoy))];

    private double LogOdds(int which, double unmatchedPerDecoy)
    {
        var byChance = unmatchedPerDecoy * _amongDecoys[which] / (_amongTraders[which] + 1);
        var wrong = Math.Min(0.99, Kinds[which / 2].Doubt + byChance);
        return Math.Round(Math.Log((1 - wrong) / wrong), 3);
    }
}
