using BusinessIndex.Names;

namespace BusinessIndex.Likeness;

/// <summary>Why two records that look alike are taken for relatives, which likeness never joins.</summary>
internal enum Relation
{
    None,

    /// <summary>SOLAR 1 and SOLAR 2, or ZED (2019) and ZED.</summary>
    Number,

    /// <summary>PROPCO A and PROPCO B.</summary>
    Letter,

    CompassPoint,

    /// <summary>A client and its agent, or another client of that agent.</summary>
    Agent,

    /// <summary>The friends, trustees, pension scheme or social club of the other.</summary>
    Offshoot,
}

/// <summary>Looks for the signs of a relative among the words that two names do not share.</summary>
internal static class Relatives
{
    public static Relation Between(NameComparison names)
    {
        if (names.Agreement == NameAgreement.None)
        {
            return Relation.None;
        }

        var own = names.Pairing.Own;
        var other = names.Pairing.Other;
        if (HaveOtherNumbers(own.Stems, other.Stems))
        {
            return Relation.Number;
        }

        if (IsAddressedTo(names.Own, names.Other) || IsAddressedTo(names.Other, names.Own))
        {
            return Relation.Agent;
        }

        if (FaceOtherWays(own.Stems, other.Stems))
        {
            return Relation.CompassPoint;
        }

        if (own.FreeCount + other.FreeCount == 0)
        {
            return Relation.None;
        }

        if (IsOffshoot(own, of: other) || IsOffshoot(other, of: own))
        {
            return Relation.Offshoot;
        }

        if (IsInCareOfOther(names.Own, own) || IsInCareOfOther(names.Other, other))
        {
            return Relation.Agent;
        }

        var ownMark = MarkOf(own, other);
        var otherMark = MarkOf(other, own);
        if (ownMark == Relation.None)
        {
            return IsShopSign(names, other) ? Relation.None : otherMark;
        }

        return otherMark == Relation.None && IsShopSign(names, own) ? Relation.None : ownMark;
    }

    private static Relation MarkOf(WordPairing.Side side, WordPairing.Side other)
    {
        if (side.HasFree(PlainWords.HasDigit))
        {
            return Relation.Number;
        }

        if (HasOwnCompassPoint(side))
        {
            return Relation.CompassPoint;
        }

        return HasOwnLetter(side, other) ? Relation.Letter : Relation.None;
    }

    /// <summary>
    /// Where neither is a legal name, a mark among further words is part of a brand or a place: SOUTH KIRKBY POST
    /// OFFICE may well be the POST OFFICE.
    /// </summary>
    private static bool IsShopSign(NameComparison names, WordPairing.Side marked) =>
        names.Own.Form == LegalForm.None
        && names.Other.Form == LegalForm.None
        && marked.HasFree(stem => stem.Length > 1 && !PlainWords.HasDigit(stem) && !Vocabulary.IsCompassPoint(stem));

    /// <summary>PHASE 1 BLOCK 2 and PHASE 2 BLOCK 1 share every word.</summary>
    private static bool HaveOtherNumbers(string[] own, string[] other)
    {
        var first = Array.FindAll(own, PlainWords.HasDigit);
        var second = first.Length > 1 ? Array.FindAll(other, PlainWords.HasDigit) : first;
        return first.Length == second.Length && !first.SequenceEqual(second);
    }

    /// <summary>FAO ABRISK PAYROLL, like C.O. ABRISK PAYROLL, gives only the agent of somebody else.</summary>
    private static bool IsAddressedTo(Name name, Name agent) =>
        name.Words is ["CO" or "FAO", ..] && name.Words.AsSpan(1).SequenceEqual(agent.Words);

    /// <summary>EASTGATE is near enough to WESTGATE to pass for a slip.</summary>
    private static bool FaceOtherWays(string[] own, string[] other) =>
        Array.Exists(own, stem =>
            Vocabulary.FacingOtherWay(stem) is { } opposite && other.Contains(opposite) && !other.Contains(stem)
        );

    /// <summary>NORTH STREET is only an address, and NW at the start of a name is somebody's initials.</summary>
    private static bool HasOwnCompassPoint(WordPairing.Side side)
    {
        for (var at = 0; at < side.Stems.Length; at++)
        {
            var isPoint =
                Vocabulary.IsCompassPoint(side.Stems[at]) || (at > 0 && side.Stems[at] is "NE" or "NW" or "SE" or "SW");
            var isStreet = side.Stems.AsSpan(at) is [_, "ST" or "ROAD" or "LANE", ..];
            if (side.IsFree(at) && isPoint && !isStreet)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Two names of one pension scheme may each have a word for it that the other lacks.</summary>
    private static bool IsOffshoot(WordPairing.Side side, WordPairing.Side of)
    {
        for (var at = 0; at < side.Stems.Length; at++)
        {
            var next = at + 1 < side.Stems.Length && side.IsFree(at + 1) ? side.Stems[at + 1] : null;
            if (side.IsFree(at) && Vocabulary.OffshootOf(side.Stems[at], next) is { } kind && !IsOfKind(of.Stems, kind))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsOfKind(string[] stems, string kind) =>
        stems.Where((stem, at) => Vocabulary.OffshootOf(stem, stems.ElementAtOrDefault(at + 1)) == kind).Any();

    /// <summary>A name is cut short at C/O as it is read, but CARE OF may be a part of it.</summary>
    private static bool IsInCareOfOther(Name name, WordPairing.Side side) =>
        side.IsFree(0) && name.Words.AsSpan().IndexOf(["CARE", "OF"]) >= 0;

    /// <summary>A lone letter after the first word, unless it may stand for a word that only the other has.</summary>
    private static bool HasOwnLetter(WordPairing.Side side, WordPairing.Side other)
    {
        for (var at = 1; at < side.Stems.Length; at++)
        {
            if (side.IsFree(at) && side.Stems[at] is [var letter] && !other.HasFree(stem => stem[0] == letter))
            {
                var isRomanOrLast = letter is 'I' or 'V' or 'X' || at == side.Stems.Length - 1;
                return isRomanOrLast || other.HasFree(stem => stem.Length == 1);
            }
        }

        return false;
    }
}
