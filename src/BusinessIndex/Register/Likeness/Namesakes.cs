using BusinessIndex.Names;

namespace BusinessIndex.Likeness;

/// <summary>
/// Finds how often a trader shares its name with a far-off company by chance. Decoys cannot show that, since no two
/// companies may have one name. But true matches are far off about as often whatever their name, so where a class of
/// plain names is far off more often than distinctive names are, the excess is chance.
/// </summary>
internal sealed class Namesakes
{
    private const int Levels = 4;
    private const int Classes = 3 * Levels;

    /// <summary>Kinds of business do differ a little in how many are registered away from home.</summary>
    private const double Tolerance = 1.15;

    private readonly int[] _near = new int[Classes];
    private readonly int[] _far = new int[Classes];

    public static bool IsFar(Comparison pair) =>
        pair.Names.Agreement >= NameAgreement.SameWords && pair.Nearness is Nearness.Elsewhere or Nearness.SameArea;

    public static int ClassOf(Comparison pair)
    {
        var level = pair.Names.Distinctiveness switch
        {
            >= 6 => 0,
            >= 3 => 1,
            >= 0 => 2,
            _ => 3,
        };
        if (pair.OnlyOneIsIncorporated)
        {
            return (2 * Levels) + level;
        }

        var isSameForm = pair.Names.Own.Form != LegalForm.None && pair.Names.Own.Form == pair.Names.Other.Form;
        return isSameForm ? level : Levels + level;
    }

    /// <summary>Counts a trader's likeliest candidate.</summary>
    public void Add(Comparison pair)
    {
        if (IsFar(pair))
        {
            _far[ClassOf(pair)]++;
        }
        else if (pair.Names.Agreement >= NameAgreement.SameWords && pair.Nearness == Nearness.SamePostcode)
        {
            _near[ClassOf(pair)]++;
        }
    }

    public double[] OddsOfChance() => [.. Enumerable.Range(0, Classes).Select(OddsOfChance)];

    private double OddsOfChance(int which)
    {
        // A trader that gives a company's name with its legal form is that company, by law.
        if (which < Levels)
        {
            return 0;
        }

        var surestNear = _near[0] + _near[Levels] + 1.0;
        var surestFar = _far[0] + _far[Levels] + 1.0;
        var near = _near[which] + 1.0;
        var expected = near * surestFar / surestNear;
        var noise = Math.Sqrt((1 / near) + (1 / surestNear) + (1 / surestFar) + (1 / (_far[which] + 1.0)));
        var mostThatAreTrue = expected * Tolerance * Math.Exp(2 * noise);
        return Math.Max(0, (_far[which] / mostThatAreTrue) - 1);
    }
}
