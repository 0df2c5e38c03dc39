using BusinessIndex.Likeness;
using BusinessIndex.Names;

namespace BusinessIndex.Matching;

/// <summary>
/// Gives the odds of the linker's <see cref="Comparison"/> of a row and a business. The linker learns its weights from
/// each delivery, but a row's answer may not depend on the other rows, so these are fixed. They were fitted by logistic
/// regression on the public lists that docs/matching.md names, and then adjusted by their results.
/// </summary>
/// <param name="hasLegalNames">Whether a company's name can be taken for a registered one without a legal form.</param>
internal sealed class MatchModel(bool hasLegalNames)
{
    /// <summary>A register knows a company's former names, so another legal name is most often a sister company's.</summary>
    private const double LeastOddsAgainstOtherLegalName = 1.0 / 3;

    /// <summary>Each measure, with its weight for a business at the row's postcode and for one elsewhere.</summary>
    private static readonly (Func<Pair, double> Measure, double Here, double Away)[] OfLikeness =
    [
        (_ => 1, -2.2, -10.3),
        (Names(NameAgreement.Same), 4.3, 3.5),
        (Names(NameAgreement.SameWords), 3.6, 1.7),
        (Names(NameAgreement.OneLetter), 4.2, 3.9),
        (Names(NameAgreement.Respelt), 2.0, 1.8),
        (Names(NameAgreement.SameButForFillers), 1.8, 1.3),
        (Names(NameAgreement.OneInsideOther), 1.0, 0.9),
        (Value(Feature.SharedOfBoth), 0.8, 0),
        (Value(Feature.SharedOfShorter), 1.2, 2.4),
        (Value(Feature.RarestShared), 1.4, 4.2),
        (Value(Feature.Distinctiveness), 0, 1.4),
        (Value(Feature.RespeltAsKnownWord), -0.6, -2.9),
        (Value(Feature.Namesakes), 0, -0.7),
        (If(pair => pair.Names.DifferOnlyInKindOfPlace), 1.8, 0),
        (If(pair => pair.Names.AreOfOneGroup), -2.8, -0.9),
        (If(pair => pair.StartsOtherwise), -0.5, -0.5),
        (If(pair => pair.HasOtherLegalName), -0.8, -0.5),
        (If(pair => pair.Comparison.Relation != Relation.None), -0.4, -0.8),
        (If(pair => pair.IsSign), 0.9, 0),
        (Value(Feature.Crowd), -1.9, 0),
        (Value(Feature.SameHouse), 0.8, 3.2),
        (Value(Feature.OtherHouse), -3.2, -0.3),
        (Value(Feature.NameInAddress), 0.7, 0),
        (If(pair => pair.IsNear), 0, 1.4),
        (If(pair => pair.IsInArea), 0, 0.4),
        (If(pair => pair.IsSign && pair.IsFar), 0, -6.4),
        (If(pair => !pair.Comparison.HasPlaces), 0, 1.0),
        (pair => pair.SharedAddressWithoutPostcodes, 0, 4.1),
    ];

    /// <summary>The odds that the row means this business, were there no other candidate.</summary>
    public double Odds(Comparison comparison)
    {
        var pair = new Pair(comparison, IsSign(comparison));
        var leastAgainst = Math.Max(
            LikenessModel.LeastOddsAgainst(comparison),
            pair.HasOtherLegalName || pair.SwapsWordOfLegalName ? LeastOddsAgainstOtherLegalName : 0
        );
        return 1 / (Math.Exp(comparison.Penalty - LogOdds(pair)) + leastAgainst);
    }

    private static double LogOdds(Pair pair)
    {
        // An agent's postcode, which thousands share, tells little. But it never counts against a name.
        var away = pair.HasRegisteredName
            ? OfRegisteredName(pair)
            : OfLikeness.Sum(term => term.Away * term.Measure(pair));
        var isHere = pair.Comparison.Nearness == Nearness.SamePostcode;
        return isHere ? Math.Max(away, OfLikeness.Sum(term => term.Here * term.Measure(pair))) : away;
    }

    /// <summary>
    /// No two companies may have one name, so the only doubt is whether the row means a company at all. A legal form
    /// says that it does. Without one, a plain name may as well be a shop's.
    /// </summary>
    private static double OfRegisteredName(Pair pair)
    {
        // In a large register nearly every plain name is some company's, and chance can be no likelier than that.
        const double OfPlainestName = -2.7;

        var distinctiveness = pair.Comparison.Features[Feature.Distinctiveness];
        var rarest = pair.Comparison.Features[Feature.RarestShared];
        var isExact = pair.Names.Agreement == NameAgreement.Same;
        var ofName = pair.RowHasForm
            ? 3.6 + (isExact ? 0 : 0.7 * distinctiveness)
            : -6.1 + (1.9 * distinctiveness) + (5.2 * rarest) + (pair.Names.Other.Form == LegalForm.None ? 2.4 : 0);
        var ofPlace = pair switch
        {
            { IsNear: true } => 4,
            { Comparison.HasPlaces: false } => 2,
            { IsInArea: true } => 1,
            _ => 0,
        };
        return Math.Max(OfPlainestName, ofName) + (isExact ? 0 : -2.1) + ofPlace;
    }

    private static Func<Pair, double> If(Func<Pair, bool> holds) => pair => holds(pair) ? 1 : 0;

    private static Func<Pair, double> Names(NameAgreement agreement) => If(pair => pair.Names.Agreement == agreement);

    private static Func<Pair, double> Value(Feature feature) => pair => pair.Comparison.Features[feature];

    private bool IsSign(Comparison pair)
    {
        var isCompanys =
            pair.Target.Incorporation == Incorporation.Incorporated && pair.Names.Other.Role != NameRole.Trading;
        return pair.Names.Other.Form == LegalForm.None && !(isCompanys && hasLegalNames);
    }

    /// <param name="IsSign">The business's name is not a registered one, so any number of shops may have it.</param>
    private sealed record Pair(Comparison Comparison, bool IsSign)
    {
        public NameComparison Names => Comparison.Names;

        public bool RowHasForm => Names.Own.Form != LegalForm.None;

        /// <summary>The registrar takes ZED BROS &amp; CO and ZED BROTHERS for one name.</summary>
        public bool HasRegisteredName =>
            !IsSign
            && !Names.AreOfOneGroup
            && (
                Names.Agreement == NameAgreement.Same
                || string.Concat(Names.Own.Stems) == string.Concat(Names.Other.Stems)
            );

        public bool HasOtherLegalName => Names.BothHaveForms && Names.Agreement < NameAgreement.Respelt;

        /// <summary>ZED FARMS LTD is one letter from ZED FIRMS LTD, but a real word is no slip for another.</summary>
        public bool SwapsWordOfLegalName => Names.BothHaveForms && Comparison.Features[Feature.RespeltAsKnownWord] > 0;

        /// <summary>CATERING AT ZED HOTEL has the hotel's name and postcode, and is only its tenant.</summary>
        public bool StartsOtherwise =>
            Names.Agreement <= NameAgreement.OneInsideOther && Comparison.Features[Feature.SameFirstWord] == 0;

        public bool IsNear => Comparison.Nearness >= Nearness.NearPostcode;

        public bool IsInArea => Comparison.Nearness is Nearness.SameArea or Nearness.SameDistrict;

        public bool IsFar => Comparison.Nearness is Nearness.SameArea or Nearness.Elsewhere;

        public double SharedAddressWithoutPostcodes =>
            Comparison.HasPlaces ? 0 : Comparison.Seeker.Address.ShareOfWordsIn(Comparison.Target.Address);
    }
}
