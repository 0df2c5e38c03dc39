using BusinessIndex.Likeness;

namespace BusinessIndex.Linking;

/// <summary>All that likeness says this month.</summary>
internal sealed record Likenesses(Claims OnCompanies, Claims OnVat, double Threshold)
{
    public bool IsLikely(Claim claim) => claim.Probability >= Threshold && !claim.IsOnRelative;
}
