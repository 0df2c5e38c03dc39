namespace BusinessIndex.Likeness;

/// <summary>
/// Fits the weights that best tell traders from decoys. A trader without a match looks like a decoy, so the odds that
/// a record is a trader are base × (1 + the sum of its candidates' odds). The log of the base is fitted too, as the
/// last parameter.
/// </summary>
/// <param name="counts">How much a row of each <see cref="SearchKind"/> counts.</param>
internal sealed class WeightFit(List<TrainingRow> rows, double[] counts, double[] start, double logBase)
{
    /// <summary>How hard each weight is held to its start: one over the variance of a normal prior.</summary>
    private const double Stiffness = 3;

    private const double BaseStiffness = 20;
    private const int MostRounds = 25;
    private const int MostHalvings = 8;
    private const double LeastGain = 0.05;

    private readonly int _size = start.Length + 1;

    public double[] Run()
    {
        var fitted = Descend([.. start, logBase]);

        // Rounded, so that the last digit of a machine's logarithm decides nothing.
        return [.. fitted[..^1].Select(weight => Math.Round(weight, 3))];
    }

    private static double SoftPlus(double value) => Math.Max(value, 0) + Math.Log(1 + Math.Exp(-Math.Abs(value)));

    private double[] Descend(double[] parameters)
    {
        var loss = Loss(parameters);
        for (var round = 0; round < MostRounds; round++)
        {
            var step = Step(parameters);
            var next = parameters;
            var nextLoss = double.MaxValue;
            for (var halvings = 0; halvings < MostHalvings && nextLoss >= loss; halvings++)
            {
                var share = 1.0 / (1 << halvings);
                next = [.. parameters.Zip(step, (parameter, change) => parameter - (share * change))];
                nextLoss = Loss(next);
            }

            if (loss - nextLoss < LeastGain)
            {
                return nextLoss < loss ? next : parameters;
            }

            parameters = next;
            loss = nextLoss;
        }

        return parameters;
    }

    private double Loss(double[] parameters)
    {
        var loss = start.Select((weight, at) => Stiffness * Math.Pow(parameters[at] - weight, 2) / 2).Sum();
        loss += BaseStiffness * Math.Pow(parameters[^1] - logBase, 2) / 2;
        foreach (var row in rows)
        {
            var logOdds = LogOddsOfTrader(row, parameters, slopes: []);
            loss += counts[(int)row.Kind] * SoftPlus(row.Kind == SearchKind.Trader ? -logOdds : logOdds);
        }

        return loss;
    }

    /// <summary>One step of Fisher scoring.</summary>
    private double[] Step(double[] parameters)
    {
        var gradient = new double[_size];
        var information = new double[_size * _size];
        var slopes = new double[_size];
        foreach (var row in rows)
        {
            var chance = 1 / (1 + Math.Exp(-LogOddsOfTrader(row, parameters, slopes)));
            var count = counts[(int)row.Kind];
            var error = count * (row.Kind == SearchKind.Trader ? chance - 1 : chance);
            var spread = count * chance * (1 - chance);
            for (var at = 0; at < _size; at++)
            {
                gradient[at] += error * slopes[at];
                AddScaled(information.AsSpan(at * _size, _size), slopes, spread * slopes[at]);
            }
        }

        for (var at = 0; at < start.Length; at++)
        {
            gradient[at] += Stiffness * (parameters[at] - start[at]);
            information[(at * _size) + at] += Stiffness;
        }

        gradient[^1] += BaseStiffness * (parameters[^1] - logBase);
        information[^1] += BaseStiffness;
        return GaussJordan.Solve(information, gradient);
    }

    private static void AddScaled(Span<double> sums, ReadOnlySpan<double> values, double scale)
    {
        if (Math.Abs(scale) < 1e-6)
        {
            return;
        }

        for (var at = 0; at < sums.Length; at++)
        {
            sums[at] += scale * values[at];
        }
    }

    /// <param name="slopes">Unless empty, is given the result's slope along each parameter.</param>
    private static double LogOddsOfTrader(TrainingRow row, double[] parameters, Span<double> slopes)
    {
        slopes.Clear();
        var total = 1.0;
        foreach (var features in row.Candidates)
        {
            var odds = Math.Exp(Math.Min(50, Weights.Sum(parameters, features)));
            total += odds;
            for (var at = 0; at < slopes.Length - 1; at++)
            {
                slopes[at] += odds * features[at];
            }
        }

        for (var at = 0; at < slopes.Length; at++)
        {
            slopes[at] = at < slopes.Length - 1 ? slopes[at] / total : 1;
        }

        return parameters[^1] + Math.Log(total);
    }
}
