namespace BusinessIndex.Likeness;

/// <summary>All that two records have in common, and all that sets them apart.</summary>
internal sealed class Comparison
{
    /// <summary>A sole trader or a partnership is no company, unless its status is out of date.</summary>
    private const double UnincorporatedPenalty = 4;

    /// <summary>Anyone may trade under a name, or take up one that a company has dropped.</summary>
    private const double OtherNamePenalty = 1;

    private readonly Profile _seeker;
    private readonly Profile _target;

    /// <summary>Both records must have a name.</summary>
    public Comparison(Profile seeker, Profile target, Rarity rarity)
    {
        _seeker = seeker;
        _target = target;
        Names = ClosestNames(rarity);
        Nearness = seeker.Address.NearnessTo(target.Address);
        Features.Flag(Feature.Always, true);
        Names.Fill(Features);
        FillPlace(rarity);
    }

    public NameComparison Names { get; }

    public Nearness Nearness { get; }

    public FeatureVector Features { get; } = new();

    public Profile Target => _target;

    public bool HasPlaces => Nearness != Nearness.Unknown;

    public bool OnlyOneIsIncorporated =>
        (_seeker.Incorporation, _target.Incorporation)
            is
                (Incorporation.Incorporated, Incorporation.Unincorporated)
                or
                (Incorporation.Unincorporated, Incorporation.Incorporated);

    /// <summary>
    /// What is taken off the log of the odds for things that only traders have. No decoy has them, so learning would
    /// take them for signs of a match.
    /// </summary>
    public double Penalty =>
        (OnlyOneIsIncorporated ? UnincorporatedPenalty : 0) + (Role == NameRole.Own ? 0 : OtherNamePenalty);

    public Resemblance Resemblance => new(Names.Agreement, Role, Nearness);

    private NameRole Role => Names.Other.Role == NameRole.Own ? Names.Own.Role : Names.Other.Role;

    private NameComparison ClosestNames(Rarity rarity)
    {
        NameComparison? closest = null;
        foreach (var own in _seeker.Names)
        {
            foreach (var other in _target.Names)
            {
                var next = new NameComparison(own, other, rarity);
                if (closest is null || next.IsCloserThan(closest))
                {
                    closest = next;
                }
            }
        }

        return closest!;
    }

    private void FillPlace(Rarity rarity)
    {
        var features = Features;
        var own = _seeker.Address;
        var other = _target.Address;
        features.Flag(Feature.SamePostcode, Nearness == Nearness.SamePostcode);
        features.Flag(Feature.NearPostcode, Nearness == Nearness.NearPostcode);
        features.Flag(Feature.SameDistrict, Nearness == Nearness.SameDistrict);
        features.Flag(Feature.SameArea, Nearness == Nearness.SameArea);
        if (Nearness == Nearness.Unknown)
        {
            return;
        }

        features[Feature.SharedAddress] = own.ShareOfWordsIn(other);
        if (Nearness < Nearness.SameDistrict)
        {
            return;
        }

        var hasNumbers = own.HasNumber && other.HasNumber;
        var isSameHouse = hasNumbers && own.SharesNumberWith(other);
        features.Flag(Feature.SameHouse, isSameHouse);
        features.Flag(Feature.OtherHouse, hasNumbers && !isSameHouse);
        if (Nearness != Nearness.SamePostcode)
        {
            return;
        }

        var crowd = Math.Min(6, Math.Log(rarity.Count(Terms.Postcode(other)))) / 2;
        features[Feature.Crowd] = crowd;
        features.Flag(Feature.SameNameHere, Names.Agreement >= NameAgreement.Respelt);
        features.Flag(
            Feature.InsideHere,
            Names.Agreement is NameAgreement.OneInsideOther or NameAgreement.SameButForFillers
        );
        features[Feature.SharedHere] = Names.SharedOfBoth;
        features[Feature.SharedInCrowd] = Names.SharedOfBoth * crowd;
        features.Flag(Feature.NameInAddress, Names.Agreement < NameAgreement.Respelt && IsNameInAddress());
    }

    /// <summary>A school's caterer has the school for its address.</summary>
    private bool IsNameInAddress() =>
        _target.Address.Holds(Names.Own) && !_seeker.Address.Holds(Names.Own)
        || _seeker.Address.Holds(Names.Other) && !_target.Address.Holds(Names.Other);
}
