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
    [InlineData("The White Horse", "WHITE HORSE INN LTD", "one name is part of the other")]
    [InlineData("Cyfraith Brynogwen LLP", "CYFRAITH BRYNOGWEN PARTNERIAETH ATEBOLRWYDD CYFYNGEDIG", "same name")]
    [InlineData("Bolvane Tyres Ltd C/O Abrisk Payroll Ltd", "BOLVANE TYRES LTD", "same name")]
    [InlineData("Bolvane Tyres Ltd care of Abrisk Payroll", "BOLVANE TYRES LTD", "same name")]
    [InlineData("Taking Care of Paws", "TAKING CARE OF PAWS LTD", "same name")]
    [InlineData("Holbrisk Homes Ltd", "HOLBRISK HOMES (2020) LTD FORMERLY HOLBRISK HOMES LTD", "same previous name")]
    [InlineData("Holbrisk Homes (No. 2) Ltd", "HOLBRISK HOMES II LTD", "name has the same words")]
    [InlineData("Holbrisk Homes Number Two Ltd", "HOLBRISK HOMES NO02 LTD", "name has the same words")]
    [InlineData("Holbrisk Fund V LP", "HOLBRISK FUND 5 LP", "name has the same words")]
    [InlineData("Holbrisk Twenty-One Ltd", "HOLBRISK XXI LTD", "name has the same words")]
    [InlineData("1st Choice Cars", "FIRST CHOICE CARS LTD", "name has the same words")]
    [InlineData("Holbrisk Soler 12 Ltd", "HOLBRISK SOLAR 12 LTD", "name differs by one letter")]
    [InlineData("Holbrisk (Northwest) Ltd", "HOLBRISK NORTH WEST LTD", "same name")]
    [InlineData("Holbrisk (NW) Ltd", "HOLBRISK NORTH WEST LTD", "name is spelt differently")]
    [InlineData("Holbrisk Nort Ltd", "HOLBRISK NORTH LTD", "name differs by one letter")]
    [InlineData("Ulvaston School Friends", "FRIENDS OF ULVASTON SCHOOL LTD", "name has the same words")]
    [InlineData("Holbrisk Pension Trustee Ltd", "HOLBRISK PENSIONS TRUSTEES LTD", "name has the same words")]
    [InlineData("Ulvaston Sixth Form College", "ULVASTON 6TH FORM COLLEGE", "same name")]
    [InlineData("South Kirkby Holbrisk Bakery", "HOLBRISK BAKERY", "one name is part of the other")]
    public void At_one_postcode_these_are_one_business(string trader, string company, string words)
    {
        var pair = Compare(trader, company, Here);

        Assert.Equal($"same postcode; {words}", pair.Resemblance.ToString());
        Assert.InRange(ProbabilityOf(pair), Threshold, 1);
    }

    [Theory]
    [InlineData("Holbrisk Solar 1 Ltd", "HOLBRISK SOLAR 2 LTD", "Number")]
    [InlineData("Holbrisk Solar2 Ltd", "HOLBRISK SOLAR LTD", "Number")]
    [InlineData("Holbrisk Homes (No 2) Ltd", "HOLBRISK HOMES LTD", "Number")]
    [InlineData("Holbrisk Homes Ltd (No 2)", "HOLBRISK HOMES LTD", "Number")]
    [InlineData("Holbrisk Homes 2019", "HOLBRISK HOMES", "Number")]
    [InlineData("Holbrisk Homes Phase 2", "HOLBRISK HOMES LTD", "Number")]
    [InlineData("Holbrisk Homes Sixteen Ltd", "HOLBRISK HOMES SIXTY LTD", "Number")]
    [InlineData("Holbrisk Fund VIII LP", "HOLBRISK FUND VII LP", "Number")]
    [InlineData("Second Holbrisk Homes Ltd", "HOLBRISK HOMES LTD", "Number")]
    [InlineData("Holbrisk Plot 2A Ltd", "HOLBRISK PLOT 2B LTD", "Number")]
    [InlineData("Holbrisk Phase 1 Block 2 Ltd", "HOLBRISK PHASE 2 BLOCK 1 LTD", "Number")]
    [InlineData("Holbrisk 1 Ltd T/A Sunny Side", "HOLBRISK 2 LTD T/A SUNNY SIDE", "Number")]
    [InlineData("Holbrisk Fund I GP Ltd", "HOLBRISK FUND GP LTD", "Letter")]
    [InlineData("Holbrisk Propco A Ltd", "HOLBRISK PROPCO B LTD", "Letter")]
    [InlineData("Holbrisk Homes (East) Ltd", "HOLBRISK HOMES (WEST) LTD", "CompassPoint")]
    [InlineData("Holbrisk Homes Northeast Ltd", "HOLBRISK HOMES NORTHWEST LTD", "CompassPoint")]
    [InlineData("Holbrisk Homes North Ltd", "HOLBRISK HOMES NORTH EAST LTD", "CompassPoint")]
    [InlineData("Holbrisk Homes (SW) Ltd", "HOLBRISK HOMES LTD", "CompassPoint")]
    [InlineData("Southern Holbrisk Homes", "HOLBRISK HOMES", "CompassPoint")]
    [InlineData("J Bolvane care of Abrisk Payroll Bureau", "ABRISK PAYROLL BUREAU LTD", "Agent")]
    [InlineData("Ulvaston School", "FRIENDS OF ULVASTON SCHOOL LTD", "Offshoot")]
    [InlineData("Ulvaston School Parent Teacher Association", "ULVASTON SCHOOL", "Offshoot")]
    [InlineData("The Trustees of Holbrisk Homes", "HOLBRISK HOMES LTD", "Offshoot")]
    [InlineData("Holbrisk Homes Ltd Pension Scheme", "HOLBRISK HOMES LTD", "Offshoot")]
    [InlineData("Holbrisk Homes Retirement Benefits Scheme", "HOLBRISK HOMES LTD", "Offshoot")]
    [InlineData("Holbrisk Homes Sports & Social Club", "HOLBRISK HOMES LTD", "Offshoot")]
    [InlineData("Ulvaston Rovers Supporters Club", "ULVASTON ROVERS LTD", "Offshoot")]
    [InlineData("Holbrisk Wind XL Ltd", "HOLBRISK WIND XLI LTD", "Number")]
    [InlineData("Bolvane Tyres Ltd C/O Abrisk Payroll Ltd", "ABRISK PAYROLL LTD", "Agent")]
    [InlineData("Bolvane Tyres (c / o Abrisk Payroll)", "ABRISK PAYROLL LTD", "Agent")]
    [InlineData("Bolvane Tyres C.O. Abrisk Payroll", "J SMITH C/O ABRISK PAYROLL", "Agent")]
    [InlineData("C.O. Abrisk Payroll Ltd", "ABRISK PAYROLL LTD", "Agent")]
    [InlineData("FAO Abrisk Payroll Ltd", "ABRISK PAYROLL LTD", "Agent")]
    [InlineData("Holbrisk Eastgate Ltd", "HOLBRISK WESTGATE LTD", "CompassPoint")]
    [InlineData("Holbrisk Homes Nth Ltd", "HOLBRISK HOMES STH LTD", "CompassPoint")]
    [InlineData("The Ttees of Holbrisk Homes Ltd", "HOLBRISK HOMES LTD", "Offshoot")]
    [InlineData("Holbrisk Homes Ltd SSAS", "HOLBRISK HOMES LTD", "Offshoot")]
    public void These_are_relatives(string one, string other, string relation)
    {
        Assert.All([Compare(one, other, Here), Compare(other, one, Here)], pair =>
        {
            Assert.Equal(relation, pair.Relation.ToString());
            Assert.InRange(ProbabilityOf(pair), 0, 0.5);
        });
    }

    [Theory]
    [InlineData("Birchgate Motors Ltd", "OAKHOLLOW SUPPLIES LTD", Here, "different name")]
    [InlineData("Oakhollow Holdings Ltd", "OAKHOLLOW LTD", Here, "name differs by a word such as UK or GROUP")]
    [InlineData("Oakhollow Supplies LLP", "OAKHOLLOW SUPPLIES LTD", Here, "same name")]
    [InlineData("Oakhollow Midco Ltd", "OAKHOLLOW BIDCO LTD", Here, "name shares some words")]
    [InlineData("Oakhollow Opco Ltd", "OAKHOLLOW TOPCO LTD", Here, "name shares some words")]
    [InlineData("AJB Motors Ltd", "AJC MOTORS LTD", Far, "name shares some words")]
    [InlineData("Oakhollow Motors Ltd", "OAKHOLLOW SUPPLIES LTD", Far, "name shares some words")]
    [InlineData("Oakhollow", "OAKHOLLOW GARDEN SUPPLIES LTD", Far, "one name is part of the other")]
    [InlineData("Ruskane Foods Ltd T/A Zippawok", "ZIPPAWOK LTD", Far, "same trading name")]
    [InlineData("Ulvaston Village Stores", "ULVASTON VILLAGE HALL", "LS1 5SQ", "name shares some words")]
    [InlineData("Bolvane Ltd Abrisk Payroll Ltd", "ABRISK PAYROLL LTD", Here, "one name is part of the other")]
    public void These_are_too_doubtful_to_join(string trader, string company, string postcode, string words)
    {
        var pair = Compare(trader, company, postcode);

        Assert.EndsWith($"; {words}", pair.Resemblance.ToString());
        Assert.InRange(ProbabilityOf(pair), 0, Threshold);
    }

    [Theory]
    [InlineData("Quilp Bakery Ltd", "ZEBRANT BAKERY LTD", true)]
    [InlineData("St Annes Community Hospice", "ALVRICK COMMUNITY SCAFFOLDING LTD", true)]
    [InlineData("Quilp (UK) Ltd", "ZEBRANT (UK) LTD", true)]
    [InlineData("Zebrant Foods Ltd", "ZEBRANT BAKERY LTD", false)]
    [InlineData("Mary Zebrant", "ZEBRANT BAKERY LTD", false)]
    public void A_trade_in_common_is_no_name_in_common(string trader, string company, bool areStrangers) =>
        Assert.Equal(areStrangers, Compare(trader, company, Far).SharesNoName);

    [Theory]
    [InlineData("C / O Abrisk Payroll Ltd", true)]
    [InlineData("(c/o Abrisk Payroll Ltd)", true)]
    [InlineData("C.O. Engineering Ltd", false)]
    public void A_text_that_gives_only_an_agent_has_no_name(string text, bool isAgent)
    {
        var names = new List<Name>();

        Assert.Equal(isAgent, NameReader.AddNames(names, text, NameRole.Own));
        Assert.Equal(isAgent, names.Count == 0);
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
        var hasAgent = NameReader.AddNames(names, name, NameRole.Own);
        var profile = Profile.Of([.. names], Address.Of(postcode, ""), legalStatus: null) with { HasAgent = hasAgent };
        return Profile.Unpack(profile.Pack());
    }
}
