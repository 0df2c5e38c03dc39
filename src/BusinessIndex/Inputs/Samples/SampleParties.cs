using static System.FormattableString;

namespace BusinessIndex.Samples;

internal sealed record SampleAddress(string Street, string Town, string PostCode);

/// <summary>Who a record says that it is.</summary>
internal sealed record SampleParty(string Name, SampleAddress Address)
{
    public string Style { get; init; } = "";

    public string Crn { get; init; } = "";

    public int LegalStatus { get; init; }
}

/// <summary>For deliveries with links: all the records of a business have one plain name and one address.</summary>
internal class SampleParties(int seed)
{
    public Dice DiceOf(long serial) => new(seed, serial / SamplePopulation.SerialsPerBusiness);

    public virtual SampleParty Company(long serial, int month)
    {
        var dice = DiceOf(serial);
        return new SampleParty(AsCompany(NameOf(dice), dice), AddressOf(dice, month));
    }

    public virtual SampleParty Trader(string source, long serial, SampleLink link, int month)
    {
        var dice = DiceOf(serial);
        var style = $"The {dice.Pick("first", SampleWords.Firsts)} {dice.Pick("trade", SampleWords.Trades).Word}";
        return new SampleParty(NameOf(dice), AddressOf(dice, month))
        {
            Style = dice.Roll("style", 4) == 0 ? style : "",
            LegalStatus = dice.Pick("legal", [2, 2, 2, 2, 3, 3, 7, 8]),
        };
    }

    protected static string AsCompany(string name, Dice dice) =>
        $"{name} {dice.Pick("form", ["LTD", "LIMITED"])}".ToUpperInvariant();

    protected static SampleAddress AddressOf(Dice business, int month)
    {
        var hasMoved = month > business.Roll("moves", 100);
        var dice = hasMoved ? business with { Seed = business.Seed + 1 } : business;
        var town = dice.Pick("town", SampleWords.Towns);
        var street = dice.Pick("street", SampleWords.Seconds).ToUpperInvariant();
        var way = dice.Pick("way", ["ROAD", "STREET", "LANE"]);
        return new SampleAddress(
            Invariant($"{1 + dice.Roll("number", 120)} {street} {way}"),
            town,
            SamplePostcodes.In(town, dice)
        );
    }

    private static string NameOf(Dice dice) =>
        string.Join(
            ' ',
            dice.Pick("first", SampleWords.Firsts),
            dice.Pick("second", SampleWords.Seconds),
            dice.Pick("trade", SampleWords.Trades).Word
        );
}
