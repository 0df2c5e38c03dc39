using BusinessIndex.Likeness;

namespace BusinessIndex.Tests.Likeness;

public sealed class WeightFitTests
{
    private static readonly double[] Known = [-2, 3, 2, -1.5, 0];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Training_recovers_the_weights_that_made_its_rows(int seed)
    {
        var dice = new Random(seed);
        var rows = Enumerable.Range(0, 100_000).Select(_ => Search(dice)).ToList();
        double[] wrongStart = [0, 1, 1, 1, 1];

        var fitted = new WeightFit(rows, counts: [1, 1, 1], wrongStart, logBase: 0).Run();

        Assert.All(Known.Zip(fitted), weight => Assert.Equal(weight.First, weight.Second, tolerance: 0.3));
    }

    /// <summary>The likelier its candidates, the likelier a search is a trader's and not a decoy's.</summary>
    private static TrainingRow Search(Random dice)
    {
        float[] Candidate() => [1, dice.Next(2), dice.NextSingle(), dice.Next(2), dice.Next(2)];

        float[][] candidates = [.. Enumerable.Range(0, dice.Next(3)).Select(_ => Candidate())];
        var oddsOfTrader = 0.5 * (1 + candidates.Sum(features => Math.Exp(Weights.Sum(Known, features))));
        var isTrader = dice.NextDouble() < oddsOfTrader / (1 + oddsOfTrader);
        return new TrainingRow(isTrader ? SearchKind.Trader : SearchKind.Decoy, candidates);
    }
}
