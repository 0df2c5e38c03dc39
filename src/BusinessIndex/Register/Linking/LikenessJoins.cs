using BusinessIndex.Likeness;

namespace BusinessIndex.Linking;

/// <summary>The last evidence: claims by likeness, the likeliest first.</summary>
internal sealed class LikenessJoins(RecordIds ids, Joins joins, FormerBusinesses former, double threshold)
{
    /// <summary>A name that more records than this share with a company is no longer a sign of anything.</summary>
    private const int MostClaims = 100;

    /// <summary>A record that has changed stays with its business for as long as that is likelier than not.</summary>
    private const double ThresholdToStay = 0.5;

    /// <summary>
    /// How many times likelier than another a company must be, when one business's records claim both.
    /// </summary>
    private const double ClearLead = 20;

    private readonly UnionFind _businesses = joins.Businesses;

    /// <summary>For each record, how far from certain the likeness is that first joined it to another.</summary>
    private readonly float[] _doubts = new float[ids.Total];

    /// <summary>The claims that are likely enough, going by likeness alone.</summary>
    public List<Claim> Likely(List<Claim> claims) => WithoutCrowds(claims.FindAll(IsLikely));

    /// <param name="claims">All on companies or all on VAT records, the likeliest first.</param>
    public void Apply(List<Claim> claims)
    {
        var wanted = WithoutCrowds(claims.FindAll(claim => IsLikely(claim) || Stays(claim)));
        var torn = FindTorn(wanted);
        foreach (var claim in wanted)
        {
            var own = _businesses.Find(claim.Seeker);
            var other = _businesses.Find(claim.Target);
            if (torn.Contains(own) || former.WouldMerge(own, other) || IsWeakChain(claim) || !joins.TryAdd(claim))
            {
                continue;
            }

            former.Joined(own, other);
            _doubts[claim.Seeker] = Math.Max(_doubts[claim.Seeker], (float)(1 - claim.Probability));
        }
    }

    private bool IsLikely(Claim claim) => claim.Probability >= threshold;

    private bool Stays(Claim claim) =>
        claim.Probability > ThresholdToStay && former.WereOne(claim.Seeker, claim.Target);

    /// <summary>A PAYE record that joins a VAT record also joins the company of either, if only by likeness.</summary>
    private bool IsWeakChain(Claim claim)
    {
        var chain = claim.Probability * (1 - _doubts[claim.Seeker]) * (1 - _doubts[claim.Target]);
        return chain < threshold && !Stays(claim);
    }

    private List<Claim> WithoutCrowds(List<Claim> claims)
    {
        var counts = new byte[ids.Total];
        foreach (var claim in claims)
        {
            counts[claim.Target] = (byte)Math.Min(MostClaims + 1, counts[claim.Target] + 1);
        }

        claims.RemoveAll(claim => counts[claim.Target] > MostClaims);
        return claims;
    }

    /// <summary>The businesses whose records claim two companies about equally.</summary>
    private HashSet<int> FindTorn(List<Claim> claims)
    {
        var likeliest = new Dictionary<int, Claim>();
        var torn = new HashSet<int>();
        foreach (var claim in claims)
        {
            var business = _businesses.Find(claim.Seeker);
            var mayBeTorn =
                _businesses.SizeOf(business) > 1
                && _businesses.HasCompany(claim.Target)
                && _businesses.CanJoin(business, claim.Target);
            if (!mayBeTorn || likeliest.TryAdd(business, claim))
            {
                continue;
            }

            var first = likeliest[business];
            if (!_businesses.AreOne(first.Target, claim.Target) && first.Odds < ClearLead * claim.Odds)
            {
                torn.Add(business);
            }
        }

        return torn;
    }
}
