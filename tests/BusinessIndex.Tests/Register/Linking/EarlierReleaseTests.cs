namespace BusinessIndex.Tests.Linking;

/// <summary>
/// Release 1.1 loaded January and February, and says only "last month" of each join. It has VAT 4 with its relative,
/// VAT 5 with a sister of the company that arrived in February, and VAT 2 with a stranger.
/// </summary>
public sealed class EarlierReleaseTests : LinkerTest
{
    private static readonly string[] Companies =
    [
        Oak,
        Ash,
        "3,Zebrant Scaffolding Ltd,B2 4QA",
        "4,Holbrisk Homes Ltd,M1 1AA",
        "5,Pyrne Tools Ltd,G1 1AA",
        "6,Umbreck Rail Ltd,TR1 2AB",
        "7,Pyrne Tools Services Ltd,G1 1AA",
    ];

    /// <summary>The last was Umbreck Rail until now.</summary>
    private static readonly string[] Vat =
    [
        "1,Oakhollow Supplies Ltd,LS1 5SP",
        "2,Birchgate Motors,EX1 1AA",
        "3,Zebrant Scaffolding Ltd,B2 4QA",
        "4,Holbrisk Homes 2,M1 1AA",
        "5,Pyrne Tools Services,G1 1AA",
        "6,Vostle Freight Ltd,AB1 2CD",
    ];

    private static readonly string[] Paye = ["P1,Oakhollow Supplies Ltd,LS1 5SP"];

    /// <summary>In January, VAT 2 and VAT 3 gave the crn of company 2.</summary>
    [Fact]
    public async Task Right_joins_get_their_evidence_and_wrong_ones_end()
    {
        Folders.Copy(Repository.PathOf("tests/data/lakes/unexplained-joins"), Lake.Root);
        string[] healed = ["C1 V1 P1", "C2", "C3 V3", "C4", "C5", "C6 V6", "C7 V5", "V2", "V4"];

        Assert.Equal(healed, await LinkAsync(Delivery(3, Companies, Vat, Paye)));
        Assert.Equal(healed, await LinkAsync(Delivery(4, Companies, Vat, Paye)));
        Assert.Contains("same postcode; same name; 99.9%", (await Lake.BiAsync("show", "00000001")).Out);
    }

    /// <summary>January's links were delivered.</summary>
    [Fact]
    public async Task A_join_of_strangers_that_may_have_been_delivered_is_kept_and_listed()
    {
        Folders.Copy(Repository.PathOf("tests/data/lakes/delivered-then-derived"), Lake.Root);
        string[] links = ["C1 V1 P1", "C2 V2", "C3 V3", "C4", "C5", "C6 V6", "C7 V5", "V4"];

        var run = await Lake.LoadAsync(Delivery(3, Companies, Vat, Paye));

        Assert.Equal(links, await WithoutNumbersAsync());
        Assert.Contains(ReviewOf(run), line => line.Contains("BIRCHGATE") && line.Contains("kept together"));
        Assert.Equal(links, await LinkAsync(Delivery(4, Companies, Vat, Paye)));
    }
}
