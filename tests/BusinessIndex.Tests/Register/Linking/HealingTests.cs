using BusinessIndex.Lakes;

namespace BusinessIndex.Tests.Linking;

/// <summary>A join stands for as long as its evidence does, and no longer.</summary>
public sealed class HealingTests : LinkerTest
{
    private const string AshTrader = "Ashenford Joinery Ltd,NP10 8XG";

    [Fact]
    public async Task A_join_ends_with_its_key()
    {
        string[] vat = [$"7,{AshTrader},1", "8,Birchgate Motors,B2 4QA,,500"];
        string[] paye = [$"P1,{AshTrader},1", "P2,Cedarholm Vets,M1 1AA,,500", "P3,Dunmere Dairy,G1 1AA,,,P2"];
        Assert.Equal(["C1 V7 P1", "C2", "V8 P2 P3"], await LinkAsync(Delivery(1, [Oak, Ash], vat, paye)));

        vat = [$"7,{AshTrader}", "8,Birchgate Motors,B2 4QA,,500"];
        paye = [$"P1,{AshTrader},2", "P2,Cedarholm Vets,M1 1AA,,600", "P3,Dunmere Dairy,G1 1AA"];

        Assert.Equal(["C1", "C2 V7 P1", "P2", "P3", "V8"], await LinkAsync(Delivery(2, [Oak, Ash], vat, paye)));
    }

    [Fact]
    public async Task A_join_ends_when_the_delivery_that_made_it_is_corrected()
    {
        string[] own = ["7,Birchgate Motors,B2 4QA"];
        await LinkAsync(Delivery(1, [Oak, Ash], own));
        Assert.Equal(["C1", "C2 V7"], await LinkAsync(Delivery(2, [Oak, Ash], [$"7,{AshTrader}"])));

        Assert.Equal(["C1", "C2", "V7"], await LinkAsync(Delivery(2, [Oak, Ash], own)));
    }

    [Fact]
    public async Task A_join_ends_with_its_ruling()
    {
        string[] vat = [$"7,{AshTrader}", "8,Oakhollow Supplies Ltd,LS1 5SP"];
        var january = Ruled(Delivery(1, [Oak, Ash], vat), "CH,1,VAT,7,same", "CH,1,VAT,8,different");
        Assert.Equal(["C1 V7", "C2", "V8"], await LinkAsync(january));

        Assert.Equal(["C1 V8", "C2 V7"], await LinkAsync(Ruled(Delivery(2, [Oak, Ash], vat), "VAT,7,VAT,8,different")));
    }

    [Theory]
    [InlineData("1")]
    [InlineData(",500")]
    public async Task A_key_that_proves_to_be_an_agents_lets_its_clients_go(string key)
    {
        string[] clients = [.. Enumerable.Range(100, 12).Select(number => $"{number},Client{number},,{key}")];
        Assert.InRange((await LinkAsync(Delivery(1, [Oak], clients[..9]))).Count, 1, 2);

        Assert.Equal(13, (await LinkAsync(Delivery(2, [Oak], clients))).Count);
    }

    [Theory]
    [InlineData("LS1 5SP")]
    [InlineData("EC1V 2NX")]
    public async Task Records_leave_a_sister_for_their_own_company_wherever_it_is_registered(string office)
    {
        const string Name = "Oakhollow Supplies Services";
        string[] vat = [$"7,{Name},LS1 5SP,,,1"];
        string[] paye = [$"P1,{Name},LS1 5SP,,,,1"];
        Assert.Equal(["C1 V7 P1"], await LinkAsync(Delivery(1, [Oak], vat, paye)));

        Assert.Equal(["C1", "C2 V7 P1"], await LinkAsync(Delivery(2, [Oak, $"2,{Name} Ltd,{office}"], vat, paye)));
    }

    [Fact]
    public async Task A_payroll_leaves_a_sisters_VAT_record_for_its_own()
    {
        string[] paye = ["P1,Oakhollow Supplies Services,LS1 5SP"];
        string[] vat = ["7,Oakhollow Supplies,LS1 5SP", "8,Oakhollow Supplies Services,LS1 5SP"];
        Assert.Equal(["C2", "V7 P1"], await LinkAsync(Delivery(1, [Ash], vat[..1], paye)));

        Assert.Equal(["C2", "V7", "V8 P1"], await LinkAsync(Delivery(2, [Ash], vat, paye)));
    }

    [Fact]
    public async Task A_record_that_takes_another_companys_name_goes_to_it()
    {
        await LinkAsync(Delivery(1, [Oak, Ash], ["7,Oakhollow Supplies Ltd,LS1 5SP"]));

        Assert.Equal(["C1", "C2 V7"], await LinkAsync(Delivery(2, [Oak, Ash], [$"7,{AshTrader}"])));
    }

    [Fact]
    public async Task A_new_name_that_no_other_source_hears_of_is_listed_and_after_a_year_ends_the_join()
    {
        string[] sold = ["P1,Birchgate Motors,B2 4QA"];
        await LinkAsync(Delivery(1, [Oak], ["7,Alpha"], ["P1,Oakhollow Supplies Ltd,LS1 5SP"]));
        await LinkAsync(Delivery(2, [Oak], ["7,Alpha"], sold));

        var run = await Lake.LoadAsync(Delivery(13, [Oak], ["7,Alpha"], sold), accept: true);

        Assert.Equal(["C1 P1", "V7"], await WithoutNumbersAsync());
        Assert.Contains("kept together, though unlike since 2026-02", ReviewOf(run)[1]);
        Assert.Equal(["C1", "P1", "V7"], await LinkAsync(Delivery(14, [Oak], ["7,Alpha"], sold)));
    }

    [Fact]
    public async Task Todays_threshold_holds_for_earlier_joins_too()
    {
        var month = Delivery(1, [Oak, Ash], ["7,Oakholow Supplies,B2 4QA", $"8,{AshTrader}"]);
        var usual = await LinkAsync(month);
        Assert.Equal(["C1 V7", "C2 V8"], usual);

        Set("link.threshold", "0.99");
        Assert.Equal(["C1", "C2 V8", "V7"], await LinkAsync(month));
        Set("link.threshold", "0.85");
        Assert.Equal(usual, await LinkAsync(month));
    }

    [Fact]
    public async Task Records_that_were_left_apart_join_once_their_evidence_is_enough()
    {
        string[] vat = ["7,Oakhollow Supplies,LS1 5SP"];
        Assert.Equal(3, (await LinkAsync(Delivery(1, [Oak, "2,Oakhollow Supplies Ltd,LS1 5SP"], vat))).Count);

        Assert.Equal(["C1 V7"], await LinkAsync(Delivery(2, [Oak], vat)));
    }

    [Fact]
    public async Task A_join_keeps_its_reason_and_its_month()
    {
        string[] vat = ["7,Oakholow Supplies Ltd,LS1 5SP", "8,Alpha,,2"];
        await LinkAsync(Delivery(1, [Oak, Ash], vat));
        var january = (await Lake.RowsAsync(Layout.Evidence)).ConvertAll(row => row.ToJsonString());

        await LinkAsync(Delivery(2, [Oak, Ash], vat, [$"P1,{AshTrader}"]));

        var february = await Lake.RowsAsync(Layout.Evidence);
        Assert.Equal(january, february[..2].Select(row => row.ToJsonString()));
        Assert.Equal("2026-02", (string?)february[2]["Month"]);
        Assert.Matches(@"differs by one letter; [\d.]+%; since 2026-01", (await Lake.BiAsync("show", "00000001")).Out);
    }
}
