namespace BusinessIndex.Likeness;

/// <summary>
/// Learns a model without labels, from decoys: searches that can have no true match, and so show what false ones look
/// like. Whatever the traders' candidates show more often than the decoys' is a sign of a true match.
/// </summary>
internal sealed class Learner(Rarity rarity)
{
    private readonly TrainingSet _withPlaces = new(Weights.WithPlaces);
    private readonly TrainingSet _namesAlone = new(Weights.NamesAlone);
    private readonly Namesakes _namesakes = new();

    /// <summary>The records that are searched are distinct businesses, so each is a decoy among the rest.</summary>
    public void AddDecoy(Profile decoy, IReadOnlyList<Profile> candidates)
    {
        Add(SearchKind.Decoy, decoy, Compare(decoy, candidates, rarity.Without(decoy)));
    }

    public void AddTrader(Profile trader, IReadOnlyList<Profile> candidates)
    {
        var pairs = Compare(trader, candidates, rarity);
        if (Add(SearchKind.Trader, trader, pairs) is { } likeliest)
        {
            _namesakes.Add(likeliest);
        }

        if (PlainMatchIn(pairs) is { } match)
        {
            var others = candidates.Where(candidate => !ReferenceEquals(candidate, match));
            Add(SearchKind.TraderLessItsMatch, trader, Compare(trader, others, rarity.Without(match)));
        }
    }

    public LikenessModel Learn() => new(_withPlaces.Learn(), _namesAlone.Learn(), _namesakes.OddsOfChance());

    private static List<Comparison> Compare(Profile seeker, IEnumerable<Profile> candidates, Rarity counts) =>
        [.. candidates.Select(candidate => new Comparison(seeker, candidate, counts))];

    /// <summary>The only candidate of the same name at the same postcode or, failing that, anywhere.</summary>
    private static Profile? PlainMatchIn(List<Comparison> pairs)
    {
        var namesakes = pairs.FindAll(pair =>
            pair.Names.Agreement == NameAgreement.Same && !pair.OnlyOneIsIncorporated
        );
        var atHome = namesakes.FindAll(pair => pair.Nearness == Nearness.SamePostcode);
        var likeliest = atHome.Count > 0 ? atHome : namesakes;
        return likeliest.Count == 1 ? likeliest[0].Target : null;
    }

    /// <summary>Returns the likeliest pair of those that have postcodes.</summary>
    private Comparison? Add(SearchKind kind, Profile profile, List<Comparison> pairs)
    {
        _namesAlone.Add(kind, pairs);
        return profile.HasPostcode ? _withPlaces.Add(kind, pairs.Where(pair => pair.HasPlaces)) : null;
    }
}
