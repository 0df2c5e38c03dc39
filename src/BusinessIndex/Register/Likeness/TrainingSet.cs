namespace BusinessIndex.Likeness;

/// <summary>Whose search a row is.</summary>
internal enum SearchKind
{
    Trader,

    /// <summary>One of the searched records, among the rest.</summary>
    Decoy,

    /// <summary>
    /// A trader whose plain match was taken away. Traders may have far more sister firms than companies at large do,
    /// which only this kind of decoy shows.
    /// </summary>
    TraderLessItsMatch,
}

/// <summary>The features of the likeliest candidates that one search found.</summary>
internal sealed record TrainingRow(SearchKind Kind, float[][] Candidates);

/// <summary>The searches that one set of weights is learnt from.</summary>
internal sealed class TrainingSet(double[] start)
{
    /// <summary>The odds of any further candidate add next to nothing.</summary>
    private const int CandidatesKept = 3;

    /// <summary>With fewer traders or decoys than this, there is nothing to learn from.</summary>
    private const int LeastRows = 50;

    /// <summary>About this share of true matches are plain ones.</summary>
    private const double PlainShare = 0.8;

    private const double LeastUnmatchedShare = 0.1;
    private const double LeastDecoyWeight = 200;

    private readonly List<TrainingRow> _rows = [];
    private readonly int[] _counts = new int[Enum.GetValues<SearchKind>().Length];
    private readonly PlainPatterns _patterns = new(weighsPlaces: start.Length == Weights.Count);

    /// <summary>Returns the likeliest pair, if there is any.</summary>
    public Comparison? Add(SearchKind kind, IEnumerable<Comparison> pairs)
    {
        var likeliest = pairs
            .OrderByDescending(pair => Weights.Sum(start, pair.Features.Values))
            .Take(CandidatesKept)
            .ToList();
        _rows.Add(new TrainingRow(kind, [.. likeliest.Select(pair => pair.Features.Values[..start.Length])]));
        _counts[(int)kind]++;

        var best = likeliest.FirstOrDefault();
        if (best is not null)
        {
            _patterns.Add(kind, best);
        }

        return best;
    }

    public LogisticModel Learn()
    {
        double traders = _counts[(int)SearchKind.Trader];
        double decoys = _counts[(int)SearchKind.Decoy];
        double plainMatches = _counts[(int)SearchKind.TraderLessItsMatch];
        var unmatched = Math.Max(LeastUnmatchedShare * traders, traders - (plainMatches / PlainShare));
        var patterns = _patterns.LogOdds(unmatchedPerDecoy: unmatched / Math.Max(1, decoys));
        if (Math.Min(traders, decoys) < LeastRows)
        {
            return new LogisticModel(start, patterns);
        }

        // The fewer traders have a match, the more evidence each needs.
        double[] prior = [.. start];
        prior[(int)Feature.Always] += Math.Min(0, Math.Log((traders - unmatched + 1) / unmatched));

        // Nothing says which kind of decoy is more like the traders without a match, so both count the same in all.
        var decoyWeight = Math.Min(decoys, Math.Max(LeastDecoyWeight, plainMatches));
        double[] counts = [1, decoyWeight / decoys, 1];
        var logBase = Math.Log(unmatched / (decoyWeight + plainMatches));
        return new LogisticModel(new WeightFit(_rows, counts, prior, logBase).Run(), patterns);
    }
}
