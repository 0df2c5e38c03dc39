using BusinessIndex.Names;

namespace BusinessIndex.Likeness;

/// <summary>How two names agree, the closest last.</summary>
internal enum NameAgreement
{
    None,
    SomeWords,
    OneInsideOther,
    SameButForFillers,
    Respelt,
    OneLetter,
    SameWords,
    Same,
}

/// <summary>Two names side by side, with their words weighed by rarity.</summary>
internal sealed class NameComparison
{
    /// <summary>A word in this many names is a word, and no slip for another.</summary>
    private const int KnownWordCount = 3;

    private const int RareIsOneIn = 300;

    private readonly Rarity _rarity;
    private readonly WordWeights _own;
    private readonly WordWeights _other;

    public NameComparison(Name own, Name other, Rarity rarity)
    {
        Own = own;
        Other = other;
        _rarity = rarity;
        Pairing = new WordPairing(own, other);
        _own = Weigh(own, Pairing.Own);
        _other = Weigh(other, Pairing.Other);
        Agreement = Classify();
    }

    public Name Own { get; }

    public Name Other { get; }

    public WordPairing Pairing { get; }

    public NameAgreement Agreement { get; }

    /// <summary>Above 0, chance would not put the shared words together once in the whole register.</summary>
    public double Distinctiveness => Math.Min(_own.Shared, _other.Shared) - _rarity.LogRecords;

    public double SharedOfBoth => Share(_own.Shared + _other.Shared, _own.Free + _other.Free);

    public double SharedOfShorter => Math.Max(Share(_own.Shared, _own.Free), Share(_other.Shared, _other.Free));

    /// <summary>
    /// Whether they share a rare word that says who it is, as a name's first or rarest word does. ZEBRANT BAKERY and
    /// QUILP BAKERY share only their trade.
    /// </summary>
    public bool ShareTellingWord =>
        _other.RarestShared >= Math.Log(RareIsOneIn)
        && (!Pairing.Own.IsFree(0) || !Pairing.Other.IsFree(0) || _own.SharesRarest || _other.SharesRarest);

    public bool BothHaveForms => Own.Form != LegalForm.None && Other.Form != LegalForm.None;

    public bool FormsDiffer => BothHaveForms && Own.Form != Other.Form;

    /// <summary>A limited company can become a public one, but never an LLP.</summary>
    public bool OnlyOneIsPartnership =>
        FormsDiffer && (Own.Form == LegalForm.Partnership || Other.Form == LegalForm.Partnership);

    /// <summary>Whether they differ as a firm's name does from its parent's: ZED LTD and ZED HOLDINGS LTD.</summary>
    public bool AreOfOneGroup =>
        OnlyOneIsPartnership
        || (BothHaveForms && (Agreement == NameAgreement.SameButForFillers || EitherHasFree(Vocabulary.IsGroupWord)));

    /// <summary>RED LION and RED LION INN. Two legal names that differ so belong to two companies.</summary>
    public bool DifferOnlyInKindOfPlace =>
        Agreement is NameAgreement.SomeWords or NameAgreement.OneInsideOther
        && !BothHaveForms
        && !EitherHasFree(stem => !Vocabulary.IsKindOfPlace(stem));

    public bool IsCloserThan(NameComparison rival) =>
        Agreement == rival.Agreement ? SharedOfBoth > rival.SharedOfBoth : Agreement > rival.Agreement;

    public void Fill(FeatureVector features)
    {
        var scale = _rarity.LogRecords;
        var isWhole = Agreement >= NameAgreement.Respelt;
        features.Flag(Feature.SameLetters, Agreement == NameAgreement.Same);
        features.Flag(Feature.SameWords, Agreement == NameAgreement.SameWords);
        features.Flag(Feature.Respelt, Agreement is NameAgreement.Respelt or NameAgreement.OneLetter);
        features.Flag(Feature.SameButForFillers, Agreement == NameAgreement.SameButForFillers);
        features.Flag(Feature.OneInsideOther, Agreement == NameAgreement.OneInsideOther);
        features[Feature.SharedOfBoth] = SharedOfBoth;
        features[Feature.SharedOfShorter] = SharedOfShorter;
        features[Feature.Distinctiveness] = Math.Clamp(Distinctiveness, -8, 12) / 6;
        features[Feature.RarestShared] = Math.Min(1, _other.RarestShared / scale);
        features[Feature.LeftOverInBoth] = Math.Min(2, Math.Min(_own.Free, _other.Free) / scale);
        features[Feature.LeftOverInEither] = Math.Min(2, Math.Max(_own.Free, _other.Free) / scale);
        features.Flag(Feature.SameFirstWord, !Pairing.Own.IsFree(0) && !Pairing.Other.IsFree(0));
        features.Flag(Feature.MarksDiffer, !isWhole && MarksDiffer());
        features.Flag(Feature.GroupWordDiffers, !isWhole && EitherHasFree(Vocabulary.IsGroupWord));
        features.Flag(Feature.RespeltAsKnownWord, Agreement < NameAgreement.SameWords && IsRespeltAsKnownWord());
        features.Flag(Feature.FormsDiffer, FormsDiffer);
        features[Feature.Namesakes] = Math.Min(3, Math.Log(_rarity.Count(Terms.WholeName(Other.Letters))));
    }

    private static double Share(double shared, double free) => shared == 0 ? 0 : shared / (shared + free);

    /// <summary>A number or initials, which is often all that tells one firm of a family from the next.</summary>
    private static bool IsMark(string stem) => stem.Length <= 2 && stem != "UK" || PlainWords.HasDigit(stem);

    private bool MarksDiffer() => Pairing.Own.HasFree(IsMark) && Pairing.Other.HasFree(IsMark);

    public bool EitherHasFree(Func<string, bool> test) => Pairing.Own.HasFree(test) || Pairing.Other.HasFree(test);

    private bool IsRespeltAsKnownWord() =>
        HasKnownWord(Own, Pairing.Own.Respelt) && HasKnownWord(Other, Pairing.Other.Respelt);

    private bool HasKnownWord(Name name, int among)
    {
        for (var word = 0; among >> word != 0; word++)
        {
            if ((among & (1 << word)) != 0 && _rarity.Count(Terms.Word(name.Stems[word])) >= KnownWordCount)
            {
                return true;
            }
        }

        return false;
    }

    private WordWeights Weigh(Name name, WordPairing.Side side)
    {
        var weights = name.WeighWords(_rarity);
        var sums = default(WordWeights);
        for (var word = 0; word < weights.Length; word++)
        {
            if (side.IsFree(word))
            {
                sums.Free += weights[word];
                sums.RarestFree = Math.Max(sums.RarestFree, weights[word]);
                continue;
            }

            sums.Shared += weights[word];
            sums.RarestShared = Math.Max(sums.RarestShared, weights[word]);
        }

        return sums;
    }

    private NameAgreement Classify()
    {
        if (Own.Letters == Other.Letters)
        {
            return NameAgreement.Same;
        }

        var own = Pairing.Own;
        var other = Pairing.Other;
        if (own.Paired == 0)
        {
            return NameAgreement.None;
        }

        if (own.FreeCount + other.FreeCount == 0)
        {
            if (!Pairing.IsLoose)
            {
                return NameAgreement.SameWords;
            }

            var isOneSlip = Spelling.IsOneSlipApart(Own.Letters, Other.Letters);
            return isOneSlip ? NameAgreement.OneLetter : NameAgreement.Respelt;
        }

        if (!EitherHasFree(stem => !Vocabulary.IsFiller(stem)))
        {
            return NameAgreement.SameButForFillers;
        }

        return own.FreeCount == 0 || other.FreeCount == 0 ? NameAgreement.OneInsideOther : NameAgreement.SomeWords;
    }

    private struct WordWeights
    {
        public double Shared;
        public double Free;
        public double RarestShared;
        public double RarestFree;

        public readonly bool SharesRarest => RarestShared > RarestFree;
    }
}
