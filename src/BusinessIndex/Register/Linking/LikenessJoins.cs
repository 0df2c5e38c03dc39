using BusinessIndex.Likeness;

namespace BusinessIndex.Linking;

/// <summary>The last evidence: this month's claims by likeness, the likeliest first.</summary>
internal sealed class LikenessJoins(RecordReferences references, Joins joins, Likenesses today)
{
    /// <summary>A name that more records than this share with a company is no longer a sign of anything.</summary>
    private const int MostClaims = 100;

    /// <summary>
    /// How many times likelier than another a company must be, when one business's records claim both.
    /// </summary>
    private const double ClearLead = 20;

    private readonly RecordIds _ids = references.Ids;
    private readonly UnionFind _businesses = joins.Businesses;

    /// <summary>For each record, how far from certain the likeness is that joins it to another.</summary>
    private readonly float[] _doubts = new float[references.Ids.Total];

    /// <summary>For each record, how many likely claims there are on it, up to one too many.</summary>
    private readonly byte[] _claimsOn = new byte[references.Ids.Total];
    private readonly HashSet<int> _ruled = [];
    private readonly HashSet<int> _keptWithVat = [];
    private readonly Dictionary<Claim, string> _obstacles = [];

    /// <summary>The claims on companies that are likely enough, going by likeness alone.</summary>
    public IEnumerable<Claim> LikelyOnCompanies =>
        today.OnCompanies.LikeliestFirst.Where(claim => today.IsLikely(claim) && !IsCrowded(claim));

    public void Apply()
    {
        joins.Made.ForEach(TakeNoteOf);
        Apply(today.OnCompanies);
        Apply(today.OnVat);
    }

    /// <summary>The pairs that were left apart, and that nobody has ruled on.</summary>
    public IEnumerable<Doubt> Doubts(double from) =>
        today
            .OnCompanies.LikeliestFirst.Concat(today.OnVat.LikeliestFirst)
            .Where(claim => claim.Probability >= from && IsOpen(claim))
            .Select(claim => new Doubt(claim, WhyApart(claim) is { } why ? $"left apart, since {why}" : null));

    private void TakeNoteOf(Join join)
    {
        _doubts[join.Record] = Math.Max(_doubts[join.Record], (float)(1 - join.Evidence.Probability));
        if (join.Evidence.Kind == EvidenceKind.Ruling)
        {
            _ruled.UnionWith([join.Record, join.Other]);
        }
        else if (join.Evidence.Kind == EvidenceKind.Likeness && !_ids.IsCompany(join.Other))
        {
            _keptWithVat.Add(join.Record);
        }
    }

    private void Apply(Claims claims)
    {
        var likely = claims.LikeliestFirst.FindAll(today.IsLikely);
        likely.ForEach(claim => _claimsOn[claim.Target] = (byte)Math.Min(MostClaims + 1, _claimsOn[claim.Target] + 1));
        var torn = FindTorn(likely);
        foreach (var claim in likely.Where(claim => _businesses.CanJoin(claim.Seeker, claim.Target)))
        {
            if (ObstacleTo(claim, torn) is { } obstacle)
            {
                _obstacles[claim] = obstacle;
            }
            else if (joins.TryAdd(claim.Seeker, claim.Target, Evidence.Of(claim)))
            {
                _doubts[claim.Seeker] = Math.Max(_doubts[claim.Seeker], (float)(1 - claim.Probability));
            }
        }
    }

    private string? ObstacleTo(Claim claim, HashSet<int> torn) =>
        claim switch
        {
            _ when IsCrowded(claim) => $"over {MostClaims} records are as like the second",
            _ when torn.Contains(_businesses.Find(claim.Seeker)) =>
                "another company is about as likely for its business",
            _ when IsWeakChain(claim) => "the chain of likenesses that it would make is under the threshold",
            _ when !_ids.IsCompany(claim.Target) && _keptWithVat.Contains(claim.Seeker) =>
                "it stays with its VAT record of last month",
            _ when joins.WouldBeTooLarge(claim.Seeker, claim.Target) =>
                $"the business would have over {Figures.Count(Joins.MostRecords)} records",
            _ => null,
        };

    private bool IsCrowded(Claim claim) => _claimsOn[claim.Target] > MostClaims;

    /// <summary>A PAYE record that joins a VAT record also joins the company of either, if only by likeness.</summary>
    private bool IsWeakChain(Claim claim) =>
        claim.Probability * (1 - _doubts[claim.Seeker]) * (1 - _doubts[claim.Target]) < today.Threshold;

    /// <summary>The businesses whose records claim two companies about equally.</summary>
    private HashSet<int> FindTorn(List<Claim> claims)
    {
        var likeliest = new Dictionary<int, Claim>();
        var torn = new HashSet<int>();
        foreach (var claim in claims.Where(claim => !IsCrowded(claim)))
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

    /// <summary>
    /// A record that is with one company is listed again only if likeness would have given it another.
    /// </summary>
    private bool IsOpen(Claim claim)
    {
        if (_businesses.AreOne(claim.Seeker, claim.Target) || _businesses.AreKeptApart(claim.Seeker, claim.Target))
        {
            return false;
        }

        var isOverruled = today.IsLikely(claim) && _ids.IsCompany(claim.Target) && !_ruled.Contains(claim.Seeker);
        return isOverruled || _businesses.CanJoin(claim.Seeker, claim.Target);
    }

    private string? WhyApart(Claim claim) =>
        _businesses.CanJoin(claim.Seeker, claim.Target)
            ? claim.Resemblance.RelationWords ?? _obstacles.GetValueOrDefault(claim)
            : $"stronger or earlier evidence puts it with {references.KeyOf(_businesses.Find(claim.Seeker))}";
}
