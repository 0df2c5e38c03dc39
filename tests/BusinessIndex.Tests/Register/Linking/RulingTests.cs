namespace BusinessIndex.Tests.Linking;

public sealed class RulingTests : LinkerTest
{
    private static readonly string[] Vat = ["7,Oakhollow Supplies Ltd,LS1 5SP,1", "8,Birchgate Motors,B2 4QA"];

    [Fact]
    public async Task Rulings_beat_all_other_evidence_and_serve_next_month_too()
    {
        string[] ruled = ["C1", "C2 V8", "V7"];
        var january = Ruled(Delivery(1, [Oak, Ash], Vat), "CH,1,VAT,7,different", "CH,2,VAT,8,same");

        Assert.Equal(ruled, await LinkAsync(january));
        Assert.Equal(ruled, await LinkAsync(Delivery(2, [Oak, Ash], Vat)));
    }

    [Fact]
    public async Task A_filled_in_review_list_is_a_file_of_rulings()
    {
        string[] twins = [Oak, "2,Oakhollow Supplies Ltd,LS1 5SP"];
        string[] vat = ["7,Oakhollow Supplies,LS1 5SP"];
        var review = ReviewOf(await Lake.LoadAsync(Delivery(1, twins, vat)));
        review[2] = review[2][..^2] + "same";

        Assert.Equal(["C1", "C2 V7"], await LinkAsync(Delivery(2, twins, vat).With("DECISIONS/review.csv", review)));
    }

    [Fact]
    public async Task An_unknown_reference_gets_a_warning()
    {
        var run = await Lake.LoadAsync(Ruled(Delivery(1, [Oak], Vat), "CH,1,VAT,999,same"));

        Assert.Contains(run.Warnings, warning =>
            warning.Contains("VAT 999 at") && warning.Contains("rulings.csv line 2")
        );
    }

    [Theory]
    [InlineData("CH,1,VAT,7,same", "VAT,7,VAT,8,same", "CH,1,VAT,8,different")]
    [InlineData("CH,1,VAT,7,same", "VAT,7,VAT,8,same", "CH,2,VAT,8,same")]
    public Task Rulings_that_contradict_each_other_are_refused_with_their_lines(params string[] rulings) =>
        AssertRefusedAsync(Ruled(Delivery(1, [Oak, Ash], Vat), rulings), "line 2", "line 3", "line 4");

    [Fact]
    public async Task A_contradiction_across_many_rulings_names_a_few_of_them()
    {
        var chain = Enumerable.Range(1, 5000).Select(number => $"VAT,{number},VAT,{number + 1},same");
        var delivery = Ruled(Delivery(1, [Oak], Vat), [.. chain, "VAT,1,VAT,5001,different"]);

        var run = await AssertRefusedAsync(delivery, "line 5002", "line 2 ", "4,993 more lines", "line 5001");

        Assert.InRange(run.Error!.Length, 0, 1000);
    }

    [Fact]
    public async Task A_review_list_that_nobody_filled_in_leaves_the_rulings_in_force()
    {
        var ruled = await LinkAsync(Ruled(Delivery(1, [Oak, Ash], Vat), "CH,1,VAT,7,different"));

        var run = await Lake.LoadAsync(Ruled(Delivery(2, [Oak, Ash], Vat), "CH,2,VAT,8,"));

        Assert.Equal(["C1", "C2", "V7", "V8"], ruled);
        Assert.Equal(ruled, await WithoutNumbersAsync());
        Assert.Contains(run.Warnings, warning => warning.Contains("stay in force"));
    }

    [Fact]
    public async Task Rulings_that_a_delivery_drops_get_a_warning()
    {
        await LinkAsync(Ruled(Delivery(1, [Oak, Ash], Vat), "CH,1,VAT,7,same", "CH,2,VAT,8,different"));

        var run = await Lake.LoadAsync(Ruled(Delivery(2, [Oak, Ash], Vat), "VAT,7,CH,1,same"));

        Assert.Contains(run.Warnings, warning => warning.Contains("drops 1 ruling") && warning.Contains("VAT 8"));
    }
}
