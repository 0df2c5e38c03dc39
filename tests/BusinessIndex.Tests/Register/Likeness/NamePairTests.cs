using BusinessIndex.Likeness;

namespace BusinessIndex.Tests.Likeness;

/// <summary>Pairs of names, and what the starting weights must make of each.</summary>
public sealed class NamePairTests
{
    private const string Here = "LS1 5SP";
    private const string Far = "NP10 8XG";
    private const double Threshold = 0.85;

    [Theory]
    [InlineData("Oakhollow Supplies Ltd", "OAKHOLLOW SUPPLIES LIMITED", "same name")]
    [InlineData("The Oak & Ash Co-op", "OAK AND ASH COOP LTD", "same name")]
    [InlineData("P. H. Giles", "PH GILES PUBLIC LIMITED COMPANY", "same name")]
    [InlineData("Renée's Crêpes", "RENEES CREPES CYFYNGEDIG", "same name")]
    [InlineData("Oak Hollow Supp lies Limted", "OAKHOLLOW SUPPLIES LTD", "same name")]
    [InlineData("Oakhollow Ltd (in liquidation)", "OAKHOLLOW LTD", "same name")]
    [InlineData("J Smith T/A Oakhollow Supplies", "OAKHOLLOW SUPPLIES LTD", "same trading name")]
    [InlineData("Oakhollow Supplies Ltd", "ZED LTD (FORMERLY OAKHOLLOW SUPPLIES LTD)", "same previous name")]
    [InlineData("Giles Bros Engg", "GILES BROTHERS ENGINEERING LTD", "name has the same words")]
    [InlineData("Giles, Peter", "PETER GILES LTD", "name has the same words")]
    [InlineData("Oakhollow Supply Co", "OAKHOLLOW SUPPLIES LTD", "name has the same words")]
    [InlineData("Oakholow Supplies Ltd", "OAKHOLLOW SUPPLIES LTD", "name differs by one letter")]
    [InlineData("Oakhollow Lib Assoc", "OAKHOLLOW LIBERAL ASSOCIATION LTD", "name is spelt differently")]
    [InlineData("Oakhollow Supplies", "OAKHOLLOW SUPPLIES (UK) LTD", "name differs by a word such as UK or GROUP")]
    [InlineData("Oakhollow Garden", "OAKHOLLOW GARDEN SUPPLIES LTD", "one name is part of the other")]
    public void At_one_postcode_these_are_one_business(string trader, string company, string words)
    {
        var pair = Compare(trader, company, Here);

        Assert.Equal($"same postcode; {words}", pair.Resemblance.ToString());
        Assert.InRange(ProbabilityOf(pair), Threshold, 1);
    }

    [Theory]
    [InlineData("Birchgate Motors Ltd", "OAKHOLLOW SUPPLIES LTD", Here, "different name")]
    [InlineData("Oakhollow Holdings Ltd", "OAKHOLLOW LTD", Here, "name differs by a word such as UK or GROUP")]
    [InlineData("Oakhollow Supplies LLP", "OAKHOLLOW SUPPLIES LTD", Here, "same name")]
    [InlineData("AJB Motors Ltd", "AJC MOTORS LTD", Far, "name shares some words")]
    [InlineData("Oakhollow Motors Ltd", "OAKHOLLOW SUPPLIES LTD", Far, "name shares some words")]
    [InlineData("Oakhollow", "OAKHOLLOW GARDEN SUPPLIES LTD", Far, "one name is part of the other")]
    public void These_are_too_doubtful_to_join(string trader, string company, string postcode, string words)
    {
        var pair = Compare(trader, company, postcode);

        Assert.EndsWith($"; {words}", pair.Resemblance.ToString());
        Assert.InRange(ProbabilityOf(pair), 0, Threshold);
    }

    [Fact]
    public void A_rare_word_counts_for_more_than_a_common_one()
    {
        var rarity = new Rarity(1_000_000, term => term == Terms.Word("GARDEN") ? 20_000 : 1);

        var rare = Compare("Oakhollow", "OAKHOLLOW GARDEN LTD", Here, rarity);
        var common = Compare("Garden", "OAKHOLLOW GARDEN LTD", Here, rarity);

        Assert.True(ProbabilityOf(rare) > ProbabilityOf(common));
    }

    private static Comparison Compare(string trader, string company, string postcode, Rarity? rarity = null) =>
        new(ProfileOf(trader, postcode), ProfileOf(company, Here), rarity ?? Rarity.Unknown);

    private static double ProbabilityOf(Comparison pair) => 1 / (1 + Math.Exp(-LikenessModel.Starting.LogOdds(pair)));

    private static Profile ProfileOf(string name, string postcode)
    {
        var names = new List<Name>();
        NameReader.AddNames(names, name, NameRole.Own);
        return Profile.Unpack(new Profile(Incorporation.Unknown, Address.Of(postcode, ""), [.. names]).Pack());
    }
}
