namespace BusinessIndex.Likeness;

/// <summary>What a person is told of a pair. It goes through tables as one number.</summary>
internal readonly record struct Resemblance(NameAgreement Names, NameRole Role, Nearness Nearness, Relation Relation)
{
    public short Code => (short)(((int)Relation << 12) | ((int)Names << 8) | ((int)Role << 4) | (int)Nearness);

    /// <summary>Whether the names differ in no more than spelling and order.</summary>
    public bool HasWholeName => Names >= NameAgreement.Respelt && Relation == Relation.None;

    /// <summary>Null unless the two are relatives.</summary>
    public string? RelationWords =>
        Relation switch
        {
            Relation.Number => "the names differ in a number or year",
            Relation.Letter => "the names differ in a letter that stands alone",
            Relation.CompassPoint => "the names differ in a compass point",
            Relation.Agent => "one is in care of an agent",
            Relation.Offshoot => "one seems to be the friends, trustees, pension scheme or club of the other",
            _ => null,
        };

    private string PlaceWords =>
        Nearness switch
        {
            Nearness.SamePostcode => "same postcode",
            Nearness.NearPostcode => "similar postcode",
            Nearness.SameDistrict => "same postal district",
            Nearness.SameArea => "same postal area",
            Nearness.Elsewhere => "different postcode",
            _ => "no postcode to compare",
        };

    private string Noun =>
        Role switch
        {
            NameRole.Trading => "trading name",
            NameRole.Former or NameRole.LongGivenUp => "previous name",
            _ => "name",
        };

    private string NameWords =>
        Names switch
        {
            NameAgreement.Same => $"same {Noun}",
            NameAgreement.SameWords => $"{Noun} has the same words",
            NameAgreement.OneLetter => $"{Noun} differs by one letter",
            NameAgreement.Respelt => $"{Noun} is spelt differently",
            NameAgreement.SameButForFillers => $"{Noun} differs by a word such as UK or GROUP",
            NameAgreement.OneInsideOther => $"one {Noun} is part of the other",
            NameAgreement.SomeWords => $"{Noun} shares some words",
            _ => "different name",
        };

    public static Resemblance FromCode(long code) =>
        new(
            (NameAgreement)((code >> 8) & 15),
            (NameRole)((code >> 4) & 15),
            (Nearness)(code & 15),
            (Relation)(code >> 12)
        );

    public override string ToString() => $"{PlaceWords}; {NameWords}";
}
