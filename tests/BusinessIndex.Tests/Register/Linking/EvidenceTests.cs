namespace BusinessIndex.Tests.Linking;

public sealed class EvidenceTests : LinkerTest
{
    [Theory]
    [InlineData("OAKHOLLOW SUPPLIES LIMITED,ls15sp", "same postcode; same name")]
    [InlineData("The Oakhollow Supplies,B2 4QA", "different postcode; same name")]
    [InlineData("Oakholow Supplies Ltd,LS1 5SP", "same postcode; name differs by one letter")]
    [InlineData("J Smith T/A Oakhollow Supplies,LS1 5SP", "same postcode; same trading name")]
    [InlineData("Quite Another Name,B2 4QA,1", "its crn names the company")]
    public async Task A_trader_joins_its_company_and_show_says_why(string trader, string why)
    {
        Assert.Equal(["C1 V7", "C2"], await LinkAsync(Delivery(1, [Oak, Ash], ["7," + trader])));

        Assert.Contains(why, (await Lake.BiAsync("show", "00000001")).Expect(0).Out);
    }

    [Theory]
    [InlineData("Birchgate Motors Ltd,LS1 5SP")]
    [InlineData("Oakhollow Supplies Holdings Ltd,LS1 5SP")]
    [InlineData("Oakhollow Motors Ltd,B2 4QA")]
    [InlineData("Birchgate Motors,B2 4QA,99999999")]
    public async Task A_neighbour_a_parent_or_a_stranger_stays_apart(string trader) =>
        Assert.Equal(["C1", "C2", "V7"], await LinkAsync(Delivery(1, [Oak, Ash], ["7," + trader])));

    [Fact]
    public async Task Of_two_companies_that_are_equally_likely_neither_is_taken_and_both_are_listed()
    {
        var run = await Lake.LoadAsync(
            Delivery(1, [Oak, "2,Oakhollow Supplies Ltd,LS1 5SP"], ["7,Oakhollow Supplies,LS1 5SP"])
        );

        Assert.Equal(3, run.Links);
        Assert.Equal(["\"00000001\"", "\"00000002\""], ReviewOf(run).Skip(1).Select(line => line.Split(',')[3]));
    }

    [Fact]
    public async Task Entref_and_prevpaye_join_records_but_never_two_companies()
    {
        string[] vat = ["7,Alpha,,1,500", "8,Beta,,2,500", "9,Gamma,,,600"];
        string[] paye = ["P1,Delta,,,600", "P2,Epsilon,,,,P1"];

        Assert.Equal(["C1 V7", "C2 V8", "V9 P1 P2"], await LinkAsync(Delivery(1, [Oak, Ash], vat, paye)));
    }

    [Fact]
    public async Task An_agents_number_on_many_records_joins_none_of_them()
    {
        string[] clients = [.. Enumerable.Range(100, 30).Select(number => $"{number},Client{number},,1")];

        var run = await Lake.LoadAsync(Delivery(1, [Oak], clients));

        Assert.Equal(31, run.Links);
        Assert.Contains(run.Warnings, warning => warning.Contains("00000001, on 30 records"));
    }

    [Fact]
    public async Task One_name_on_very_many_records_makes_no_giant()
    {
        string[] branches = [.. Enumerable.Range(1000, 300).Select(number => $"{number},Oakhollow Supplies,LS1 5SP")];

        Assert.Equal(301, (await LinkAsync(Delivery(1, [Oak], branches))).Count);
    }

    [Fact]
    public async Task A_new_neighbour_does_not_part_last_months_business()
    {
        string[] vat = ["7,Oakhollow Supplies,LS1 5SP"];
        await LinkAsync(Delivery(1, [Oak], vat));

        Assert.Equal(["C1 V7", "C2"], await LinkAsync(Delivery(2, [Oak, "2,Oakhollow Supplies Ltd,LS1 5SP"], vat)));
    }
}
