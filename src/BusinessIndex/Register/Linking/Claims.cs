using System.Runtime.InteropServices;
using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The scored claims of one kind of record on another, in order of seeker.</summary>
internal sealed record ScoredClaims(ReferenceKind Among, IReadOnlyList<string> Parts);

/// <summary>This month's claims on companies, or those on VAT records, each weighed against its rivals.</summary>
internal sealed class Claims(RecordIds ids, ReferenceKind among)
{
    /// <summary>For each trader, one more than the place of its likeliest claim.</summary>
    private readonly int[] _best = new int[ids.Vat + ids.Paye];
    private readonly HashSet<(int Seeker, int Target)> _onFormerNames = [];

    public List<Claim> LikeliestFirst { get; } = [];

    /// <param name="ruled">Claims that people have ruled out are no rivals.</param>
    /// <param name="least">The probability under which a claim is of no further use.</param>
    public async Task ReadAsync(
        ILake lake,
        IEnumerable<ScoredClaims> scored,
        UnionFind ruled,
        double least,
        CancellationToken cancel
    )
    {
        foreach (var (_, parts) in scored.Where(one => one.Among == among))
        {
            var claims = await ClaimTable.ReadAsync(lake, parts, cancel);
            claims.RemoveAll(claim => ruled.AreKeptApart(claim.Seeker, claim.Target));
            _onFormerNames.UnionWith(claims.Where(IsOnFormerName).Select(claim => (claim.Seeker, claim.Target)));
            new Rivalry(ids.First(among), ids.Count(among)).Settle(CollectionsMarshal.AsSpan(claims));
            claims.RemoveAll(claim => claim.Probability < least);
            LikeliestFirst.AddRange(claims);
        }

        LikeliestFirst.Sort(
            (one, other) => (other.Odds, one.Seeker, one.Target).CompareTo((one.Odds, other.Seeker, other.Target))
        );

        // Only these are the same whatever link.review-from may be.
        for (var at = LikeliestFirst.FindLastIndex(claim => claim.Odds >= 1); at >= 0; at--)
        {
            _best[LikeliestFirst[at].Seeker - ids.Companies] = at + 1;
        }
    }

    /// <summary>The trader's claim that is likelier than not, if it has one on a record that is no relative.</summary>
    public Claim? BestOf(int trader) =>
        _best[trader - ids.Companies] is > 0 and var place && !LikeliestFirst[place - 1].IsOnRelative
            ? LikeliestFirst[place - 1]
            : null;

    /// <summary>Whether the trader still has the name that the other gave up within the last year.</summary>
    public bool HasFormerNameOf(int trader, int other) => _onFormerNames.Contains((trader, other));

    private static bool IsOnFormerName(Claim claim) =>
        claim.Resemblance is { Role: NameRole.Former, HasWholeName: true };
}
