using BusinessIndex.Lakes;
using BusinessIndex.Linking;
using BusinessIndex.TestKit.Livy;
using BusinessIndex.Tests.Linking;

namespace BusinessIndex.Tests.Workflow.Journaling;

public sealed class JournalRulingTests : LinkerTest
{
    private const string Header = "kind1,ref1,kind2,ref2,ruling";

    private static readonly string[] Unruled = ["C1 V11", "C2", "P1", "V12"];

    [Fact]
    public async Task Rulings_outlive_a_rollback_and_links_heal_when_they_are_withdrawn()
    {
        await LinkAsync(Month(1));
        await LinkAsync(Month(2));
        (await RuleAsync("company:1", "vat:11", "different")).Expect(0);
        (await RuleAsync($"{Ubrn(2)}", "paye P1", "SAME")).Expect(0);
        await Lake.RollbackAsync();

        Assert.Equal(["C1", "C2 P1", "V11", "V12"], await LinkAsync(Month(2)));
        Assert.Matches(
            "2 +applied .* CH 00000002 and PAYE P1 are the same +asked",
            (await Lake.BiAsync("show", "P1")).Out
        );

        await WithdrawAsync(1);
        await WithdrawAsync(2);
        Assert.Equal(Unruled, await LinkAsync(Month(2)));
    }

    [Theory]
    [InlineData("delivered", "company:1", "same", "C1 V11|C2")]
    [InlineData("delivered", "company:1", "different", "C1|C2|V11")]
    [InlineData("derive", "company:1", "different", "C1|C2|V11")]
    [InlineData("derive", "company:2", "same", "C1|C2 V11")]
    public async Task Withdrawing_a_ruling_brings_back_a_join_that_only_the_past_speaks_for(
        string firstLinks,
        string company,
        string verdict,
        string ruled
    )
    {
        Set("links", firstLinks);
        var first = Delivery(1, [Oak, Ash], ["11,Oakhollow Supplies Ltd,LS1 5SP"]);
        await (firstLinks == "derive" ? LinkAsync(first) : (Task)LoadAsync(1, "C1 V11", "C2"));
        Set("links", "derive");
        (await RuleAsync(company, "vat:11", verdict)).Expect(0);
        await LinkAsync(Renamed(2, Oak, Ash));
        Assert.Equal(ruled.Split('|'), await LinkAsync(Renamed(3, Oak, Ash)));

        await WithdrawAsync(1);

        Assert.Equal(["C1 V11", "C2"], await LinkAsync(Renamed(3, Oak, Ash)));
        (await Lake.BiAsync("verify")).Expect(0);
    }

    [Fact]
    public async Task A_join_that_a_ruling_ended_does_not_come_back_when_the_ruled_company_closes()
    {
        await LinkAsync(Month(1));
        (await RuleAsync("company:2", "vat:11", "same")).Expect(0);
        await LinkAsync(Renamed(2, Oak, Ash));

        Assert.Equal(["C1", "V11"], await LinkAsync(Renamed(3, Oak)));
    }

    [Fact]
    public async Task A_ruling_that_parts_two_records_of_a_company_parts_the_same_one_each_month()
    {
        string[] vat = ["11,Oakhollow Supplies Ltd,LS1 5SP", "12,Oakhollow Supplies Ltd,LS1 5SP"];
        Assert.Equal(["C1 V11 V12"], await LinkAsync(Delivery(1, [Oak], vat)));
        (await RuleAsync("vat:11", "vat:12", "different")).Expect(0);

        Assert.Equal(["C1 V11", "V12"], await LinkAsync(Delivery(2, [Oak], vat)));
        Assert.Equal(["C1 V11", "V12"], await LinkAsync(Delivery(3, [Oak], vat)));
    }

    [Fact]
    public async Task A_ruling_stands_once_so_that_one_withdrawal_ends_it_or_the_run_says_why_not()
    {
        await LinkAsync(Ruled(Month(1), "VAT,12,CH,2,same"));
        (await RuleAsync("company:2", "vat:12", "same")).Expect(0);

        var again = await Lake.BiAsync("rule", "vat:12", "company:2", "same", "--why", "rang them", "--by", "bob");
        await WithdrawAsync(1);
        var run = await Lake.LoadAsync(Month(2));

        Assert.Contains("Nothing was added", again.Expect(0).Out);
        Assert.Contains(run.Warnings, warning => warning.Contains("rulings.csv line 2 repeats journal line 1"));
    }

    [Fact]
    public async Task Link_and_check_apply_them_too()
    {
        await LinkAsync(Month(1));
        (await RuleAsync("vat:12", "paye:P1", "same")).Expect(0);
        var file = Path.Join(Lake.NewFolder(), "links.jsonl");

        (await Lake.BiAsync("link", Month(2), "--out", file)).Expect(0);
        var check = (await Lake.BiAsync("check", Month(1), "--set", "links=derive", "--json")).Expect(0).Json;

        Assert.Contains(File.ReadAllLines(file), link => link.Contains("\"12\"") && link.Contains("P1"));
        Assert.Equal(3, (int)check["links"]!);
    }

    [Fact]
    public async Task A_run_on_Spark_applies_rulings_and_corrections_alike()
    {
        await LinkAsync(Month(1));
        (await RuleAsync("company:2", "paye:P1", "same")).Expect(0);
        (await Lake.BiAsync("correct", $"{Ubrn(2)}", "Jobs=300", "--why", "asked")).Expect(0);
        await using var livy = await LivyStandIn.StartAsync(Lake.Lake);

        var run = await Lake.BiAsync(["run", Month(1), "--set", "links=derive", "--json", .. livy.Arguments]);

        Assert.Equal("spark", (string?)run.Expect(0).Json["engine"]);
        Assert.Contains("C2 P1", await WithoutNumbersAsync());
        Assert.Equal("N", (string?)(await Lake.RowsAsync(Layout.Entries))[1]["EmploymentBands"]);
    }

    [Fact]
    public async Task A_ruling_that_cannot_hold_is_refused_there_and_then()
    {
        await LinkAsync(
            Delivery(1, [Oak, Ash, "12,Elm Ltd,ZE1 1AA"], ["11,Oakhollow,LS1 5SP", "12,Quay Fish,TR1 1AA"])
        );
        (await RuleAsync("company:1", "vat:11", "same")).Expect(0);
        (await RuleAsync("vat:12", "vat:11", "same")).Expect(0);

        Assert.Contains(
            "by journal line 1 and journal line 2",
            (await RuleAsync("company:1", "vat:12", "different")).Expect(3).Error
        );
        Assert.Contains("only one company", (await RuleAsync("company:2", "vat:12", "same")).Expect(3).Error);
        Assert.Contains("Name two records", (await RuleAsync("company:1", $"{Ubrn(1)}", "same")).Expect(3).Error);
        Assert.Contains("CH 00000012 or VAT 12", (await RuleAsync("12", "vat:11", "same")).Expect(2).Error);
        Assert.Contains("No link has", (await RuleAsync("vat:99", "vat:11", "same")).Expect(2).Error);
        Assert.Contains("not 'maybe'", (await RuleAsync("vat:12", "vat:11", "maybe")).Expect(2).Error);
        Assert.Equal(2, await LinesAsync());
    }

    [Theory]
    [InlineData("CH,2,VAT,12,same", "CH,1,VAT,11,different", "C1|C2 V12|P1|V11", false)]
    [InlineData("CH,2,VAT,12,same", "CH,2,VAT,12,different", "C1 V11|C2|P1|V12", true)]
    [InlineData("CH,2,VAT,12,different", "CH,2,VAT,12,same", "C1 V11|C2 V12|P1", true)]
    [InlineData("CH,2,VAT,12,same", "CH,1,VAT,12,same", "C1 V11 V12|C2|P1", true)]
    [InlineData("CH,2,PAYE,P1,same;VAT,12,PAYE,P1,same", "CH,2,VAT,12,different", "C1 V11|C2|V12 P1", true)]
    public async Task The_journal_wins_over_a_delivered_ruling_with_a_warning(
        string delivered,
        string ruled,
        string links,
        bool disagree
    )
    {
        await LinkAsync(Month(1));
        (await Lake.BiAsync("rule", "--file", Lake.NewFile("mine.csv", Header, ruled))).Expect(0);

        var run = await Lake.LoadAsync(Ruled(Month(2), delivered.Split(';')));

        Assert.Equal(links.Split('|'), await WithoutNumbersAsync());
        Assert.Equal(
            disagree,
            run.Warnings.Any(warning => warning.Contains("and wins") && warning.Contains("rulings.csv line 2"))
        );
    }

    [Theory]
    [InlineData("CH,1,VAT,12,perhaps", "line 3: the ruling is 'perhaps'")]
    [InlineData("CH,1,TAX,12,same", "line 3: kind2 is 'TAX'")]
    [InlineData("CH,1,VAT,8.685E+11,same", "line 3: ref2 is '8.685E+11'")]
    [InlineData("CH,1,VAT,12,,same", "line 3")]
    [InlineData("CH,1,VAT,12,same", "only one company")]
    public async Task A_file_with_one_bad_row_adds_nothing(string row, string words)
    {
        await LinkAsync(Month(1));

        var refused = await Lake.BiAsync("rule", "--file", Lake.NewFile("mine.csv", Header, "CH,2,VAT,12,same", row));

        Assert.Contains(words, refused.Expect(3).Error);
        Assert.Equal(0, await LinesAsync());
    }

    [Fact]
    public async Task A_review_list_that_is_partly_filled_in_is_added_once()
    {
        await LinkAsync(Month(1));
        var list = Lake.NewFile(
            "review.csv",
            string.Join(',', ReviewList.Headings) + ",Why",
            "VAT,12,CH,00000002,A,B,,,0.700,alike,Yes,rang them",
            "VAT,12,CH,00000001,A,B,,,0.600,alike,,",
            "PAYE,P9,CH,00000001,A,B,,,0.500,alike,different,"
        );

        var added = (await Lake.BiAsync("rule", "--file", list, "--json")).Expect(0);

        Assert.Equal(
            ["rang them", "Listed in review.csv."],
            added.Json.AsArray().Select(line => (string?)line!["why"])
        );
        Assert.Contains("such as PAYE P9", added.Error);
        Assert.Contains("Nothing was added", (await Lake.BiAsync("rule", "--file", list)).Expect(0).Out);
    }

    [Fact]
    public async Task Delivered_links_are_not_second_guessed_and_both_commands_say_so()
    {
        Set("links", "delivered");
        await LoadAsync(1, "C1 V11");

        Assert.Contains(JournalRulings.Unused, (await RuleAsync("company:1", "vat:11", "different")).Expect(0).Error);
        Assert.Contains(JournalRulings.Unused, (await LoadAsync(2, "C1 V11")).Warnings);
        Assert.Single(await Lake.RowsAsync(Layout.Links));
    }

    private TestDelivery Month(int month) =>
        Delivery(
            month,
            [Oak, Ash],
            ["11,Oakhollow Supplies Ltd,LS1 5SP", "12,Quay Fish,TR1 1AA"],
            ["P1,Zed Payroll,G1 1AA"]
        );

    /// <summary>The trader no longer has anything in common with a company.</summary>
    private TestDelivery Renamed(int month, params string[] companies) =>
        Delivery(month, companies, ["11,Northern Access Ltd,TR1 1AA"]);

    private Task<CommandResult> RuleAsync(params string[] words) => Lake.BiAsync(["rule", .. words, "--why", "asked"]);

    private async Task WithdrawAsync(int line) =>
        (await Lake.BiAsync("journal", "--withdraw", $"{line}", "--why", "wrong")).Expect(0);

    private async Task<int> LinesAsync() => (await Lake.BiAsync("journal", "--json")).Json.AsArray().Count;
}
