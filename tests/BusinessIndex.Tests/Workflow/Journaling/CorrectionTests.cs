using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BusinessIndex.Tests.Workflow.Journaling;

public sealed class CorrectionTests : LakeTest
{
    private static readonly string[] Links = ["C1 V1 P1", "C2", "V3"];

    [Theory]
    [InlineData("BusinessName", " Cafe\u0301 <b>\u200B ", "CAFÉ <B>")]
    [InlineData("BusinessName", " ", null)]
    [InlineData("BusinessName", "two\nlines", null)]
    [InlineData("TradingStyle", "", "")]
    [InlineData("PostCode", "np108xg", "NP10 8XG")]
    [InlineData("PostCode", "NP10", null)]
    [InlineData("IndustryCode", "01110", "01110")]
    [InlineData("IndustryCode", "1110", null)]
    [InlineData("IndustryCode", "04000", null)]
    [InlineData("IndustryCode", "47abc", null)]
    [InlineData("LegalStatus", "Partnership", "3")]
    [InlineData("LegalStatus", "9", null)]
    [InlineData("TradingStatus", "d", "D")]
    [InlineData("TradingStatus", "", null)]
    [InlineData("Jobs", "007", "7")]
    [InlineData("Jobs", "-1", null)]
    [InlineData("TurnoverThousands", "1,5", null)]
    [InlineData("TurnoverThousands", "99999999999999999999", null)]
    public void A_value_is_checked_as_it_is_given(string column, string typed, string? value) =>
        Assert.Equal(value, EntrySchema.Find(column)!.Correctable!.Read(typed));

    [Fact]
    public async Task A_correction_reaches_all_that_follows_from_it()
    {
        await LoadAsync(1, Links);
        await CorrectAsync(
            1,
            "jobs=260",
            "TurnoverThousands=5000",
            "IndustryCode=25500",
            "PostCode=np10 8xg",
            "Address1="
        );
        await CorrectAsync(2, "PostCode=LS1 4AP");
        await CorrectAsync(
            3,
            "Address2=Unit 4",
            "TradingStatus=closed",
            "LegalStatus=3",
            "TradingStyle=Chips, \"R\" Us"
        );

        await LoadAsync(2, Links);

        const string Followers =
            "EmploymentBands,JobsBand,Turnover,IndustryCodes,IndustrySection,PostcodeDistrict,TradingPostCode,Address1,Address3";
        Assert.Equal(
            ["M|250+|G|[25500]|C|NP10|NP10 8XG||WEXLEY", "|||[47110]|G|LS1||1 MILL LANE|WEXLEY"],
            (await Lake.TableAsync("search", "--select", Followers))[1..3]
        );
        Assert.Contains("TRADER 3,Chips, R Us,EF3 4GH,,Unit 4,,,,56101,3,C,", Lake.Extract().Replace("\"", ""));
    }

    [Fact]
    public async Task It_outlives_rollback_and_pruning_and_ends_when_it_is_withdrawn()
    {
        var (january, february) = (Lake.Delivery("2026-01").Linking(Links), Lake.Delivery("2026-02").Linking(Links));
        await Lake.LoadAsync(january);
        await CorrectAsync(1, "IndustryCode=25500");
        await CorrectAsync(1, "IndustryCode=25620");
        await Lake.LoadAsync(february);
        await Lake.RollbackAsync();
        Assert.Equal(["replaced", "waiting"], await StatesAsync());

        Assert.Equal(2, (await Lake.LoadAsync(january)).Journal!.Lines);
        Assert.Equal(RunStatus.Unchanged, (await Lake.RunAsync(january)).Status);
        (await Lake.BiAsync("prune", "--keep", "1")).Expect(0);
        Assert.Equal("25620", await IndustryAsync());

        foreach (var (line, industry) in new[] { ("2", "25500"), ("1", "47110") })
        {
            (await Lake.BiAsync("journal", "--withdraw", line, "--why", "a slip")).Expect(0);
            await Lake.LoadAsync(january);
            Assert.Equal(industry, await IndustryAsync());
        }

        Assert.Equal(["withdrawn", "withdrawn", "applied", "applied"], await StatesAsync());
    }

    [Fact]
    public async Task A_line_that_comes_during_a_run_is_left_for_the_next()
    {
        var january = Lake.Delivery("2026-01").Linking(Links);
        await Lake.LoadAsync(january);
        await CorrectAsync(2, "Jobs=1");
        var correcting = new Lazy<Task>(() => CorrectAsync(1, "IndustryCode=25500"));
        var watched = new WatchedLake(Lake.Lake, async (name, _, act) =>
        {
            await (name == "Write" ? correcting.Value : Task.CompletedTask);
            await act();
        });
        Lake.Workspace = Lake.Workspace with { Lake = watched };

        Assert.Equal(1, (await Lake.LoadAsync(january)).Journal!.Lines);

        Assert.Equal("47110", await IndustryAsync());
        Assert.Equal(["applied", "waiting"], await StatesAsync());
        Assert.DoesNotContain("corrected by", (await Lake.BiAsync("show", $"{Ubrn(1)}")).Out);
    }

    [Fact]
    public async Task Show_names_the_author_the_reason_and_what_the_sources_give()
    {
        await LoadAsync(1, Links);
        await CorrectAsync(1, "Jobs=260", "Address1=");
        await LoadAsync(2, Links);

        var shown = (await Lake.BiAsync("show", $"{Ubrn(1)}")).Expect(0).Out;
        var fields = (await Lake.BiAsync("show", $"{Ubrn(1)}", "--json")).Json["businesses"]![0]!["fields"]!.AsArray();

        Assert.Matches(
            @"EmploymentBands +M \(250 to 299 jobs\) +corrected by ann in line 1: we rang 8642\. The sources give C",
            shown
        );
        Assert.Matches("Address1 +none +corrected by ann in line 2: .* 1 MILL LANE", shown);
        Assert.Equal(
            "2",
            (string?)fields.Single(field => (string?)field!["column"] == "Jobs")!["correction"]!["sourceValue"]
        );
    }

    [Fact]
    public async Task The_report_lists_changed_sources_and_retired_UBRNs_without_confidential_values()
    {
        await LoadAsync(1, Links);
        await CorrectAsync(1, "IndustryCode=25500", "TurnoverThousands=9753197", "PostCode=NP10 8XG");
        await CorrectAsync(2, "BusinessName=<Gone>", "Jobs=7531975");
        var february = Lake.Delivery("2026-02").Linking("C1 V1 P1", "V3");
        february.With(
            "CH/companies.csv",
            File.ReadAllText(february["CH/companies.csv"]).Replace("47110", "47190").Trim()
        );
        february.With("VAT/vat.csv", File.ReadAllText(february["VAT/vat.csv"]).Replace(",60", ",1357913").Trim());

        var check = (await Lake.BiAsync("check", february, "--json")).Expect(0).Json;
        var run = await Lake.LoadAsync(february);

        Assert.Equal([1, 2], run.Journal!.SourceChanged.Select(one => one.Number));
        Assert.Equal([4, 5], run.Journal.Retired.Select(one => one.Number));
        Assert.Equal(2, check["journal"]!["retired"]!.AsArray().Count);
        Assert.Equal(2, run.Warnings.Count(warning => warning.StartsWith("Journal:", StringComparison.Ordinal)));
        Assert.Equal("25500", await IndustryAsync());
        var page = File.ReadAllText(Lake[$"{RunCatalog.FolderOf(run)}/{Layout.ReportHtml}"]);
        Assert.Matches("(?s)>25500<.*>47110<.*>47190<.*&lt;GONE&gt;", page);
        Assert.DoesNotMatch(
            "9753197|7531975|1357913|we rang",
            page + File.ReadAllText(Lake[$"{RunCatalog.FolderOf(run)}/{Layout.RunJson}"])
        );
    }

    [Fact]
    public async Task What_cannot_be_corrected_is_refused_whole()
    {
        await LoadAsync(1, "C1", "V2", "C3");
        await LoadAsync(2, "C1 V2");
        (string Words, string[] Arguments)[] refused =
        [
            ("IndustryCode must be a five-digit", ["correct", $"{Ubrn(1)}", "Jobs=4", "IndustryCode=shop"]),
            ("TurnoverThousands", ["correct", $"{Ubrn(1)}", "Turnover=A"]),
            ("given twice", ["correct", $"{Ubrn(1)}", "Jobs=4", "jobs=5"]),
            ("Column=value", ["correct", $"{Ubrn(1)}", "Jobs"]),
            ($"its successor, {Ubrn(1)}", ["correct", $"{Ubrn(2)}", "Jobs=4"]),
            ("retired", ["correct", $"{Ubrn(3)}", "Jobs=4"]),
            ("No business", ["correct", "00000001", "Jobs=4"]),
            ("no line 1", ["journal", "--withdraw", "1"]),
            ("Give one of", ["journal"]),
        ];

        foreach (var (words, arguments) in refused)
        {
            Assert.Contains(words, (await Lake.BiAsync([.. arguments, "--why", "a slip"])).Expect(2).Error);
        }

        Assert.Contains("--why", (await Lake.BiAsync("correct", $"{Ubrn(1)}", "Jobs=4")).Expect(2).Error);
        Assert.False(File.Exists(Lake[Layout.Journal]));
    }

    [Fact]
    public async Task The_same_words_twice_are_one_line_by_the_user()
    {
        await LoadAsync(1, Links);
        string[] correct = ["correct", $"{Ubrn(1)}", "Jobs=4", "--why", "asked"];
        string[] withdraw = ["journal", "--withdraw", "1", "--why", "asked again"];

        var line = (await Lake.BiAsync([.. correct, "--json"])).Expect(0).Json[0]!;

        Assert.Equal(Environment.UserName, (string?)line["by"]);
        Assert.Contains("Nothing was added", (await Lake.BiAsync(correct)).Expect(0).Out);
        (await Lake.BiAsync(withdraw)).Expect(0);
        Assert.Contains("withdrawn already", (await Lake.BiAsync(withdraw)).Expect(2).Error);
        Assert.Contains(
            "cannot be withdrawn",
            (await Lake.BiAsync("journal", "--withdraw", "2", "--why", "no")).Expect(2).Error
        );
        Assert.Contains("Line 3", (await Lake.BiAsync(correct)).Expect(0).Out);
    }

    private async Task CorrectAsync(int number, params string[] values) =>
        (await Lake.BiAsync(["correct", $"{Ubrn(number)}", .. values, "--why", "we rang 8642", "--by", "ann"])).Expect(
            0
        );

    private async Task<string?> IndustryAsync() => (string?)(await Lake.RowsAsync(Layout.Entries))[0]["IndustryCode"];

    private async Task<IEnumerable<string?>> StatesAsync() =>
        (await Lake.BiAsync("journal", "--json")).Expect(0).Json.AsArray().Select(line => (string?)line!["state"]);
}
