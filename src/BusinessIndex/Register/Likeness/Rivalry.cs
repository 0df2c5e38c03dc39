namespace BusinessIndex.Likeness;

/// <summary>A record's claim to be the same business as another.</summary>
/// <param name="Odds">For the pair by itself or, after <see cref="Rivalry"/>, against every alternative.</param>
internal readonly record struct Claim(int Seeker, int Target, float Odds, short ResemblanceCode)
{
    public double Probability => Odds / (1.0 + Odds);

    public Resemblance Resemblance => Resemblance.FromCode(ResemblanceCode);

    public bool IsOnRelative => Resemblance.Relation != Relation.None;
}

/// <summary>
/// Weighs the claims of one kind of record on another against each other. A record has one match at most, so two equal
/// candidates get half each. And a company that is plainly another trader's is less likely to be this one's too.
/// The method is belief propagation over the pairs.
/// </summary>
internal sealed class Rivalry(int firstTarget, int targets)
{
    private const int Rounds = 3;
    private const double SureOdds = 200;

    /// <summary>However many companies have two traders, a second claim is never worth more than this.</summary>
    private const double MostForSecond = 0.5;

    private const double MostBoost = 4;

    /// <summary>For each target, the sum of the odds of the claims on it.</summary>
    private readonly double[] _demand = new double[targets];

    /// <summary>Replaces the odds of the claims, which are in order of seeker.</summary>
    public void Settle(Span<Claim> claims)
    {
        var bids = new float[claims.Length];
        var factors = new float[claims.Length];
        Array.Fill(factors, 1);
        Bid(claims, factors, bids);
        var (ifFree, ifTaken) = LearnFactors(claims, bids);
        for (var round = 0; round < Rounds; round++)
        {
            Array.Clear(_demand);
            for (var at = 0; at < claims.Length; at++)
            {
                _demand[claims[at].Target - firstTarget] += bids[at];
            }

            for (var at = 0; at < claims.Length; at++)
            {
                var rivals = Math.Max(0, _demand[claims[at].Target - firstTarget] - bids[at]);
                factors[at] = (float)((ifFree + (ifTaken * rivals)) / (1 + rivals));
            }

            Bid(claims, factors, bids);
        }

        for (var at = 0; at < claims.Length; at++)
        {
            claims[at] = claims[at] with { Odds = bids[at] * factors[at] };
        }
    }

    /// <summary>Each claim's odds against its seeker's other claims, and against having no match.</summary>
    private static void Bid(ReadOnlySpan<Claim> claims, float[] factors, float[] bids)
    {
        var first = 0;
        while (first < claims.Length)
        {
            var end = first;
            var total = 1.0;
            for (; end < claims.Length && claims[end].Seeker == claims[first].Seeker; end++)
            {
                total += (double)claims[end].Odds * factors[end];
            }

            for (; first < end; first++)
            {
                bids[first] = (float)(claims[first].Odds / (total - ((double)claims[first].Odds * factors[first])));
            }
        }
    }

    /// <summary>How much likelier a claim is if nobody else wants its target, and if somebody surely has it.</summary>
    private (double IfFree, double IfTaken) LearnFactors(ReadOnlySpan<Claim> claims, float[] bids)
    {
        var sure = 0;
        var taken = 0;
        for (var at = 0; at < claims.Length; at++)
        {
            if (bids[at] >= SureOdds)
            {
                sure++;
                taken += _demand[claims[at].Target - firstTarget]++ == 0 ? 1 : 0;
            }
        }

        var takenShare = (taken + 1.0) / (targets + 50);
        var secondShare = (sure - taken + 1.0) / (sure + 20);
        return (Math.Min(MostBoost, 1 / (1 - takenShare)), Math.Min(MostForSecond, 2 * secondShare / takenShare));
    }
}
