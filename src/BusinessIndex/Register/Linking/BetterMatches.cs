using BusinessIndex.Likeness;

namespace BusinessIndex.Linking;

/// <summary>Finds the joins of last month for one of whose records a plainly better match has appeared.</summary>
internal sealed class BetterMatches(RecordReferences references, UnionFind businesses, PastJoins past, Likenesses today)
{
    /// <summary>How many times smaller the doubt must be, for a match that has only part of the name.</summary>
    private const double ClearLead = 20;

    private readonly HashSet<(int Record, int Name)> _namesGivenUp =
    [
        .. from one in past.All
        where one.OtherName is { } name && name != references.NameOf(one.Other)
        select (one.Other, one.OtherName!.Value),
    ];

    public bool Undo(PastJoin join)
    {
        var (record, other) = (join.Record, join.Other);
        if (references.Ids.IsCompany(other))
        {
            return IsBetter(today.OnCompanies.BestOf(record), than: other, join);
        }

        return IsBetter(today.OnVat.BestOf(record), than: other, join)
            || IsBetter(today.OnCompanies.BestOf(record), than: CompanyOf(other), join)
            || IsBetter(today.OnCompanies.BestOf(other), than: CompanyOf(record), join);
    }

    private int? CompanyOf(int trader)
    {
        if (businesses.HasCompany(trader))
        {
            return businesses.Find(trader);
        }

        return today.OnCompanies.BestOf(trader) is { } claim && today.IsLikely(claim) ? claim.Target : null;
    }

    private bool IsBetter(Claim? best, int? than, PastJoin join)
    {
        if (best is not { } rival || than is not { } held || !today.IsLikely(rival) || past.WereOne(rival.Target, held))
        {
            return false;
        }

        // Whoever delivered the links could see both records as they still are.
        if (join.Basis == Basis.Delivered && !past.HasChanged(rival.Seeker) && !past.HasChanged(rival.Target))
        {
            return false;
        }

        var hasWholeName = rival.Resemblance is { HasWholeName: true, Role: NameRole.Own };
        var doubtThen = 1 - (join.Evidence?.Probability ?? 1);
        var isFarSurer = ClearLead * (1 - Evidence.Of(rival).Probability) <= doubtThen;
        return (hasWholeName || isFarSurer) && !HasTakenOverName(rival, from: held);
    }

    private bool HasTakenOverName(Claim rival, int from) =>
        _namesGivenUp.Contains((from, references.NameOf(rival.Target)))
        || today.OnCompanies.HasFormerNameOf(rival.Seeker, from);
}
