using BusinessIndex.Likeness;

namespace BusinessIndex.Linking;

/// <summary>A pair for a person to rule on.</summary>
/// <param name="Remark">What the linker did and why, where the probability alone does not tell.</param>
internal sealed record Doubt(Claim Claim, string? Remark)
{
    public string Words => Remark is null ? $"{Claim.Resemblance}" : $"{Claim.Resemblance}; {Remark}";

    /// <summary>Of a pair that the search did not bring together.</summary>
    public static Doubt About(int record, int other, Comparison pair, string remark)
    {
        var odds = (float)Math.Exp(LikenessModel.Starting.LogOdds(pair));
        return new Doubt(new Claim(record, other, odds, pair.Resemblance.Code), remark);
    }
}
