using BusinessIndex.Likeness;
using BusinessIndex.Runs;

namespace BusinessIndex.Linking;

/// <summary>
/// The third evidence: last month. A join keeps the evidence that made it, through a change of name or address, unless
/// that evidence is under today's threshold or a plainly better match has appeared.
/// </summary>
/// <param name="overruled">Those that rulings stood in the way of last month.</param>
internal sealed class KeptJoins(
    RecordReferences references,
    Joins joins,
    PastJoins past,
    List<PastJoin> overruled,
    Likenesses today
)
{
    /// <summary>A join whose evidence is lost counts as having just reached the default threshold.</summary>
    private const int LostThousandths = 850;

    /// <summary>How long the other sources have to hear of a new name.</summary>
    private const int MonthsToHear = 12;

    /// <summary>The joins that were kept, though their records are unlike.</summary>
    public List<Doubt> Doubts { get; } = [];

    /// <summary>The joins that would have been kept but for a ruling.</summary>
    public List<Join> Overruled { get; } = [];

    /// <summary>The records that <see cref="Apply"/> will want to compare.</summary>
    public IEnumerable<int> ToCompare =>
        ToJudge.Where(NeedsComparing).SelectMany(join => new[] { join.Record, join.Other });

    /// <summary>The overruled come last, or a ruling that parts one of two joins would part each by turns.</summary>
    private IEnumerable<PastJoin> ToJudge => past.All.Concat(overruled).Where(MayBeKept);

    public void Apply(RecordPairs pairs)
    {
        var betterMatches = new BetterMatches(references, joins.Businesses, past, today);
        foreach (var join in ToJudge)
        {
            if (IsSettledWithoutRuling(join) || betterMatches.Undo(join))
            {
                continue;
            }

            var pair = NeedsComparing(join) ? pairs.Compare(join.Record, join.Other) : null;
            var evidence = join.Basis switch
            {
                Basis.Delivered => join.Evidence ?? Evidence.Delivered,
                Basis.Likeness => Age(join, join.Evidence!, pair),
                _ => Examine(join, pair),
            };
            if (evidence?.Probability >= today.Threshold)
            {
                Keep(join, evidence, pair);
            }
        }
    }

    /// <summary>A likeness that was found in this very month came from a delivery that is now being corrected.</summary>
    private bool MayBeKept(PastJoin join) =>
        join.Basis != Basis.RulingOrKey && !(join.Basis == Basis.Likeness && join.Month == joins.Period);

    private bool IsSettledWithoutRuling(PastJoin join) =>
        !joins.Businesses.CanJoin(join.Record, join.Other)
        && !joins.Businesses.IsRuled(join.Record)
        && !joins.Businesses.IsRuled(join.Other);

    /// <summary>Delivered links are trusted, unless one came to the linker in doubt.</summary>
    private bool NeedsComparing(PastJoin join) =>
        join.Basis switch
        {
            Basis.Delivered => join.Evidence?.UnlikeSince is not null,
            _ => LikelyClaimOn(join) is null,
        };

    private void Keep(PastJoin join, Evidence evidence, Comparison? pair)
    {
        var otherName = join.OtherName ?? references.NameOf(join.Other);
        var kept = new Join(join.Record, join.Other, evidence, join.Month, otherName);
        if (!joins.Businesses.CanJoin(join.Record, join.Other))
        {
            Overruled.Add(kept);
        }
        else if (joins.TryAdd(kept) && evidence.UnlikeSince is { } since && pair is not null)
        {
            Doubts.Add(Doubt.About(join.Record, join.Other, pair, $"kept together, though unlike since {since}"));
        }
    }

    /// <summary>
    /// A new name may be news that one source has heard first, or a payroll that was sold. Only time tells which.
    /// Null once the time is up.
    /// </summary>
    private Evidence? Age(PastJoin join, Evidence evidence, Comparison? pair)
    {
        if (ClaimOn(join) is not null || pair is not ({ SharesNoName: true } or { Relation: not Relation.None }))
        {
            return evidence.UnlikeSince is null ? evidence : evidence with { UnlikeSince = null };
        }

        var since = evidence.UnlikeSince ?? joins.Period;
        return Periods.MonthsBetween(since, joins.Period) < MonthsToHear ? evidence with { UnlikeSince = since } : null;
    }

    /// <summary>Gives a join the evidence that it lacks, once. Null if it has none to stand on.</summary>
    private Evidence? Examine(PastJoin join, Comparison? pair)
    {
        if (LikelyClaimOn(join) is { } claim)
        {
            return Evidence.Of(claim);
        }

        if (pair is { Relation: not Relation.None })
        {
            return null;
        }

        var mayBeDelivered = join.Basis == Basis.PerhapsDelivered;
        var words = $"one business in an earlier month; {pair?.Resemblance}".TrimEnd(';', ' ');
        var evidence = new Evidence(EvidenceKind.LastMonth, words, mayBeDelivered ? null : LostThousandths);
        if (ClaimOn(join) is not null || (pair is not null && LikenessModel.Starting.LogOdds(pair) >= 0))
        {
            return evidence;
        }

        // The other sources may have yet to hear of a change.
        var hasChanged = past.HasChanged(join.Record) || past.HasChanged(join.Other);
        return mayBeDelivered || hasChanged ? evidence with { UnlikeSince = joins.Period } : null;
    }

    private Claim? ClaimOn(PastJoin join)
    {
        var claims = references.Ids.IsCompany(join.Other) ? today.OnCompanies : today.OnVat;
        return claims.BestOf(join.Record) is { } best && best.Target == join.Other ? best : null;
    }

    private Claim? LikelyClaimOn(PastJoin join) => ClaimOn(join) is { } claim && today.IsLikely(claim) ? claim : null;
}
