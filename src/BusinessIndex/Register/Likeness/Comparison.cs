using BusinessIndex.Names;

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
    private readonly NameComparison _firstNames;
    private Relation? _relation;

    /// <summary>Both records must have a name.</summary>
    public Comparison(Profile seeker, Profile target, Rarity rarity)
    {
        _seeker = seeker;
        _target = target;
        _firstNames = new NameComparison(seeker.Names[0], target.Names[0], rarity);
        Names = ClosestNames(rarity);
        Nearness = seeker.Address.NearnessTo(target.Address);
        Features.Flag(Feature.Always, true);
        Names.Fill(Features);
        FillPlace(rarity);
    }

    public NameComparison Names { get; }

    public Relation Relation => _relation ??= FindRelation();

    public Nearness Nearness { get; }

    public FeatureVector Features { get; } = new();

    public Profile Seeker => _seeker;

    public Profile Target => _target;

    public bool HasPlaces => Nearness != Nearness.Unknown;

    public bool HasWholeName => Names.Agreement >= NameAgreement.Respelt && Resemblance.HasWholeName;

    /// <summary>Whether the seeker gives, as its own, the name under which the target is incorporated.</summary>
    public bool HasLegalName =>
        HasWholeName
        && Role == NameRole.Own
        && Names.Agreement >= NameAgreement.OneLetter
        && !Names.OnlyOneIsPartnership
        && AreBothIncorporated;

    /// <summary>Whether two firms with legal names of their own have only a trading name in common.</summary>
    public bool SharesOnlyBrand =>
        Role == NameRole.Trading && _seeker.Names[0].Form != LegalForm.None && _target.Names[0].Form != LegalForm.None;

    public bool SharesNoName => Names.Agreement <= NameAgreement.SomeWords && !Names.ShareTellingWord;

    public bool SharesNothing => SharesNoName && Nearness < Nearness.NearPostcode;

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

    public Resemblance Resemblance => new(Names.Agreement, Role, Nearness, Relation);

    public NameRole Role => Names.Other.Role == NameRole.Own ? Names.Own.Role : Names.Other.Role;

    private bool AreBothIncorporated =>
        (_seeker.Incorporation, _target.Incorporation) is (Incorporation.Incorporated, Incorporation.Incorporated);

    private NameComparison ClosestNames(Rarity rarity)
    {
        var closest = _firstNames;
        for (var own = 0; own < _seeker.Names.Length; own++)
        {
            for (var other = own == 0 ? 1 : 0; other < _target.Names.Length; other++)
            {
                var next = new NameComparison(_seeker.Names[own], _target.Names[other], rarity);
                closest = next.IsCloserThan(closest) ? next : closest;
            }
        }

        return closest;
    }

    /// <summary>
    /// SOLAR 1 and SOLAR 2 are relatives even if both trade as SOLAR. But a company that was called ZED, and now is
    /// ZED (2020), is no relative of ZED.
    /// </summary>
    private Relation FindRelation()
    {
        const double MuchOfName = 0.4;
        if (IsNamedInRemark() || (SharesNoName && (_seeker.HasAgent || _target.HasAgent)))
        {
            return Relation.Agent;
        }

        var areAlike =
            _firstNames.Agreement >= NameAgreement.OneInsideOther
            || (AreBothIncorporated && _firstNames.SharedOfShorter >= MuchOfName);
        var firstNamesCount = areAlike && _firstNames != Names && Role is NameRole.Own or NameRole.Trading;
        var ofFirstNames = firstNamesCount ? Relatives.Between(_firstNames) : Relation.None;
        return ofFirstNames == Relation.None ? Relatives.Between(Names) : ofFirstNames;
    }

    /// <summary>ZED LTD ABC PAYROLL LTD gives a second name of its own, ZED, and is in care of ABC PAYROLL.</summary>
    private bool IsNamedInRemark() =>
        _firstNames == Names
        && _seeker.Names is [_, { Role: NameRole.Own }, ..]
        && Names.Agreement == NameAgreement.OneInsideOther
        && Names.Pairing.Own.IsFree(0);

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
