namespace BusinessIndex.Tests.Linking;

/// <summary>A right join outlasts news that reaches the sources in different months.</summary>
public sealed class StabilityTests : LinkerTest
{
    private const string Old = "Oakhollow Supplies Ltd,LS1 5SP";
    private const string New = "Zephyrine Tools Ltd,TR1 2AB";

    [Fact]
    public async Task Firms_that_are_renamed_and_move_stay_whole_whichever_source_hears_first()
    {
        string[] orders = ["CVP", "CPV", "VCP", "VPC", "PCV", "PVC"];
        string[] oldNames = ["Alderwick", "Bramhope", "Corrindale", "Dunmere", "Elverstow", "Fenwray"];
        string[] newNames = ["Galthorne", "Harrowmead", "Ivelcombe", "Jessup", "Kellowby", "Lornstead"];
        var firms = Enumerable.Range(0, orders.Length).ToList();
        for (var month = 0; month <= 3; month++)
        {
            string[] Records(char source, string prefix = "") =>
                [
                    .. firms.Select(n =>
                        orders[n].IndexOf(source) < month
                            ? $"{prefix}{n + 1},{newNames[n]} Tools Ltd,TR{n + 1} 2AB"
                            : $"{prefix}{n + 1},{oldNames[n]} Supplies Ltd,LS{n + 1} 5SP"
                    ),
                ];

            var links = await LinkAsync(Delivery(month + 1, Records('C'), Records('V'), Records('P', "P")));

            Assert.Equal(firms.Select(n => $"C{n + 1} V{n + 1} P{n + 1}"), links);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData(",Oakhollow Supplies Ltd,15/01/2026")]
    public async Task A_record_stays_with_its_company_when_a_sister_takes_over_the_name(string previousName)
    {
        string[] vat = [$"7,{Old}"];
        string[] swapped = [$"1,Vostle Ltd,LS1 5SP{previousName}", $"2,{Old}"];
        await LinkAsync(Delivery(1, [$"1,{Old}", "2,Vostle Ltd,LS1 5SP"], vat));

        Assert.Equal(["C1 V7", "C2"], await LinkAsync(Delivery(2, swapped, vat)));
        Assert.Equal(["C1 V7", "C2"], await LinkAsync(Delivery(3, swapped, vat)));
    }

    [Fact]
    public async Task A_record_is_not_left_to_a_sister_when_its_company_is_renamed_and_moves()
    {
        const string Sister = "2,Oakhollow Supplies Services,LS1 5SP";
        await LinkAsync(Delivery(1, [$"1,{Old}", Sister], [$"7,{Old}"]));

        Assert.Equal(["C1 V7", "C2"], await LinkAsync(Delivery(2, [$"1,{New}", Sister], [$"7,{Old}"])));
    }

    [Fact]
    public async Task The_records_of_a_company_that_has_left_stay_together()
    {
        string[] vat = [$"6,{Old}", $"7,{Old}", "8,Birchgate Motors,B2 4QA,2"];
        string[] paye = ["P1,Cedarholm Vets,M1 1AA,2", "P2,Dunmere Dairy,G1 1AA,,,P1"];
        const string Other = $"3,{New}";
        Assert.Equal(["C1 V6 V7", "C2 V8 P1 P2", "C3"], await LinkAsync(Delivery(1, [Oak, Ash, Other], vat, paye)));

        Assert.Equal(["C3", "V6 V7", "V8 P1 P2"], await LinkAsync(Delivery(2, [Other], vat, paye)));
        Assert.Equal(["C3", "V6 V7", "V8 P1 P2"], await LinkAsync(Delivery(3, [Other], vat, paye)));
    }

    [Fact]
    public async Task Delivered_links_are_kept_until_a_record_changes_to_fit_another_company()
    {
        string[] vat = ["7,Alpha", "8,Ashenford Joinery Ltd,NP10 8XG"];
        Set("links", "delivered");
        await LinkAsync(
            Delivery(1, [Oak, Ash], vat)
                .With("LINKS/links.json", TestDelivery.Link("C1 V7 V8"), TestDelivery.Link("C2"))
        );
        Set("links", "derive");

        Assert.Equal(["C1 V7 V8", "C2"], await LinkAsync(Delivery(2, [Oak, Ash], vat)));
        Assert.Equal(["C1 V7 V8", "C2"], await LinkAsync(Delivery(3, [Oak, Ash], ["7,Beta", vat[1]])));
        Assert.Equal(
            ["C1 V8", "C2 V7"],
            await LinkAsync(Delivery(4, [Oak, Ash], ["7,Ashenford Joinery,NP10 8XG", vat[1]]))
        );
    }
}
