using BusinessIndex.Runs;

namespace BusinessIndex.Tests.Linking;

/// <summary>Relatives, brands, old names and wrong numbers, and what the review list says of them.</summary>
public sealed class LookalikeTests : LinkerTest
{
    [Fact]
    public async Task Relatives_stay_apart_at_the_lowest_threshold_and_the_list_says_why()
    {
        Set("link.threshold", "0.5");
        string[] companies =
        [
            "1,Solar Farm 1 Ltd,LS1 5SP",
            "2,Solar Farm 2 Ltd,LS1 5SP",
            "3,Friends of Ulvaston School Ltd,B2 4QA",
        ];
        string[] vat = ["7,Solar Farm II Ltd,LS1 5SP", "8,Solar Farm 3 Ltd,LS1 5SP,,,1,Solar Farm 1"];
        string[] paye = ["P1,Ulvaston School,B2 4QA", "P2,Solar Farm 4 Ltd,LS1 5SP"];

        var run = await Lake.LoadAsync(Delivery(1, companies, vat, paye));

        Assert.Equal(["C1", "C2 V7", "C3", "P1", "P2", "V8"], await WithoutNumbersAsync());
        Assert.Contains("left apart, since the names differ in a number", RowOf(run, "8", "00000001"));
        Assert.Contains("left apart, since one seems to be the friends", RowOf(run, "P1", "00000003"));
    }

    [Fact]
    public async Task A_legal_name_outranks_a_brand_and_a_name_long_given_up_but_not_one_just_given_up()
    {
        string[] companies =
        [
            "1,Ruskane Foods Ltd,EC1V 2NX",
            "2,Zippawok Ltd,W1B 1NB",
            "3,Pyrne Tools Ltd,LS1 5SP",
            "4,Qostle Lettings Ltd,LS1 5SP,Pyrne Tools Ltd,01/03/1994",
            "5,Umbreck Rail Ltd,B2 4QA",
            "6,Vostle Ltd,B2 4QA,Umbreck Rail Ltd,01/12/2025",
        ];
        string[] vat =
        [
            "1,Ruskane Foods Ltd,M1 1AA,,,1,Zippawok",
            "3,Pyrne Tools Ltd,LS1 5SP",
            "5,Umbreck Rail Ltd,B2 4QA",
            "9,Another Franchisee Ltd,G1 1AA,,,1,Zippawok",
        ];

        Assert.Equal(
            ["C1 V1", "C2", "C3 V3", "C4", "C5", "C6", "V5", "V9"],
            await LinkAsync(Delivery(1, companies, vat))
        );
    }

    [Fact]
    public async Task Each_line_of_a_trading_style_counts_alone_and_with_the_next_but_not_an_agents()
    {
        string[] vat =
        [
            "1,J Smith,LS1 5SP,,,,The Hut,Oakhollow Supplies",
            "2,K Jones,LS1 5SP,,,,,,Oakhollow Supplies",
            "3,L Brown,NP10 8XG,,,,The Shed,Ashenford,Joinery",
            "4,M Green,NP10 8XG,,,,C/O,Ashenford Joinery",
        ];

        Assert.Equal(["C1 V1 V2", "C2 V3", "V4"], await LinkAsync(Delivery(1, [Oak, Ash], vat)));
    }

    [Fact]
    public async Task A_crn_that_names_a_stranger_is_mended_left_or_listed()
    {
        string[] companies = ["212999,Drumvane Distilling Ltd,AB1 2CD", "SC212999,Glenvorra Knitwear Ltd,G1 1AA"];
        string[] vat =
        [
            "5,Drumvane Visitor Centre,M1 1AA,212999",
            "6,Birchgate Motors Ltd,B2 4QA,212999",
            "7,Ulvaston Playgroup,LS1 5SP,212999,,7",
            "8,Glenvorra Knitwear Ltd,G1 1AA,212999",
        ];

        var run = await Lake.LoadAsync(Delivery(1, companies, vat));

        Assert.Equal(["C212999 V5 V6", "CSC212999 V8", "V7"], await WithoutNumbersAsync());
        Assert.Contains("joined by its crn, though the two share nothing", RowOf(run, "6", "00212999"));
        Assert.Contains("may be a charity's number", RowOf(run, "7", "00212999"));
        Assert.Contains(run.Warnings, warning =>
            warning.Contains("the crn of 2 records names a company that has nothing")
        );
    }

    [Fact]
    public async Task The_list_says_why_a_pair_above_the_threshold_was_left_apart()
    {
        string[] companies = [Oak, Ash, "3,Birchgate Motors Ltd,B2 4QA"];
        string[] branches = [.. Enumerable.Range(1000, 101).Select(number => $"{number},Birchgate Motors Ltd,B2 4QA")];
        string[] vat =
        [
            "7,Oakhollow Supplies Ltd,LS1 5SP,,500",
            "8,Ashenford Joinery Ltd,NP10 8XG,,500",
            "9,Ashenford Joinery Ltd,NP10 8XG,1",
        ];

        var run = await Lake.LoadAsync(Delivery(1, companies, [.. vat, .. branches]));

        Assert.Contains("another company is about as likely", RowOf(run, "7", "00000001"));
        Assert.Contains("puts it with CH 00000001", RowOf(run, "9", "00000002"));
        Assert.Contains("over 100 records", RowOf(run, "1000", "00000003"));
    }

    private string RowOf(RunReport run, string trader, string company) =>
        Assert.Single(ReviewOf(run), line => line.Contains($"\"{trader}\",\"CH\",\"{company}\""));
}
