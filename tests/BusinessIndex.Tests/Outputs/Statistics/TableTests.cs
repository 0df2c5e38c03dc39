namespace BusinessIndex.Tests.Statistics;

public sealed class TableTests : LakeTest
{
    [Fact]
    public async Task A_count_has_what_is_not_known_and_then_the_totals_last()
    {
        await LoadAsync(1, "C1 P1", "C2 P2", "C3", "V40 P4");

        var rows = await Lake.TableAsync("count", "--by", "IndustryDivision,JobsBand", "--totals", "--sum", "Jobs");

        Assert.Equal(
            [
                "IndustryDivision|JobsBand|Businesses|Jobs",
                "47|0 to 4|2|4",
                "47|Not known|1|",
                "47|All|3|4",
                "56|0 to 4|1|2",
                "56|All|1|2",
                "All|0 to 4|3|6",
                "All|Not known|1|",
                "All|All|4|6",
            ],
            rows
        );
        Assert.Equal(["Businesses", "3"], await Lake.TableAsync("count", "--where", "CompanyNo!="));
        Assert.Contains("postcode directory", (await Lake.BiAsync("count", "--by", "Region")).Expect(0).Error);
    }

    [Fact]
    public async Task A_condition_that_is_unlikely_to_mean_what_it_says_gets_a_warning()
    {
        await LoadAsync(1, "C1 P1", "C2");

        Assert.Equal("", await WarningsAsync("TradingStatus=A", "IndustryCodes=47110", "IndustryDivision>=05"));
        Assert.Contains("No business of the month has TradingStatus 'a'", await WarningsAsync("TradingStatus!=a"));
        Assert.Contains("has TradingStatus '=A'", await WarningsAsync("TradingStatus==A"));
        Assert.Contains("give all 5 digits", await WarningsAsync("IndustryCode<9000"));
        Assert.Equal(["Businesses", "1"], await Lake.TableAsync("count", "--where", "JobsBand=Not known"));

        async Task<string> WarningsAsync(params string[] conditions) =>
            (await Lake.BiAsync(["count", .. conditions.SelectMany(one => new[] { "--where", one })])).Expect(0).Error;
    }

    [Fact]
    public async Task A_column_that_rests_on_a_field_which_an_old_month_lacks_gets_a_warning()
    {
        Folders.Copy(Repository.PathOf("tests/data/lakes/derived-links"), Lake.Root);

        var byPlace = await Lake.BiAsync("flows", "--by", "PostcodeArea");
        var byStatus = await Lake.BiAsync("flows", "--by", "TradingStatus");

        Assert.Contains("older bi, which did not keep TradingPostCode.", byPlace.Expect(0).Error);
        Assert.Equal("", byStatus.Expect(0).Error);
    }

    [Fact]
    public async Task A_sum_keeps_its_place_in_JSON_beside_the_column_of_its_name()
    {
        await LoadAsync(1, "C1 P1", "C2 P2");

        var json = (await Lake.BiAsync("count", "--by", "Jobs", "--sum", "Jobs", "--json")).Expect(0).Out;

        Assert.Contains("\"Jobs_2\": 4", json);
    }

    [Fact]
    public async Task A_rounded_table_of_three_columns_shows_no_small_cell()
    {
        await LoadAsync(1, [.. Enumerable.Range(1, 23).Select(number => $"C{number}"), "V40", "P5"]);

        var rows = await Lake.TableAsync("count", "--by", "LegalStatus,IndustryDivision,JobsBand", "--round");

        Assert.Equal("All|All|All|25", rows[^1]);
        Assert.All(rows.Skip(1), row => Assert.Matches(@"\|(5|20|25)$", row));
    }

    [Theory]
    [InlineData("would still give", "count", "--round", "--sum", "Jobs")]
    [InlineData("is not an amount", "count", "--sum", "UBRN")]
    [InlineData("is a list", "count", "--by", "IndustryCodes")]
    [InlineData("There is no column", "count", "--by", "Region); DROP TABLE x; --")]
    [InlineData("need a month after", "flows")]
    [InlineData("cannot be run", "sql", "SELECT nothing FROM businesses")]
    [InlineData("cannot be run", "sql", "SELECT CAST(BusinessName AS INT) FROM businesses")]
    [InlineData("no cell can hold", "sql", "SELECT INTERVAL 2 MONTH")]
    [InlineData("no cell can hold", "sql", "SELECT list(Jobs) FROM businesses")]
    public async Task A_question_that_makes_no_sense_is_refused(string words, params string[] command)
    {
        await LoadAsync(1, "C1");

        Assert.Contains(words, (await Lake.BiAsync(command)).Expect(2).Error);
    }

    [Fact]
    public async Task Recoded_businesses_flow_as_moved_and_a_death_counts_where_it_last_was()
    {
        await LoadAsync(1, "V10", "V20", "V30");
        await LoadAsync(2, "C1 V10", "C2 V20", "V30");
        await LoadAsync(3, "C1 V10", "V30", "V40");

        var months = await Lake.TableAsync("flows", "--by", "IndustryDivision");
        var quarter = await Lake.BiAsync("flows", "--every", "quarter");

        Assert.Equal(
            [
                "Period|IndustryDivision|Opening|Births|Splits|Returns|MovedIn|Deaths|Merges|MovedOut|Closing",
                "2026-02|47|0|0|0|0|2|0|0|0|2",
                "2026-02|56|3|0|0|0|0|0|0|2|1",
                "2026-03|47|2|0|0|0|0|1|0|0|1",
                "2026-03|56|1|1|0|0|0|0|0|0|2",
            ],
            months
        );
        Assert.Matches("2026-Q1 +3 +1 +0 +0 +0 +1 +0 +0 +3", quarter.Expect(0).Out);
        Assert.Contains("2026-Q1 covers 2 months", quarter.Error);
    }

    [Fact]
    public async Task A_query_sees_the_three_views_of_any_month_and_confidential_columns_only_by_name()
    {
        await LoadAsync(1, "C1 P1", "V20");
        await LoadAsync(2, "C1 P1");

        Assert.Equal(
            ["n|jobs", "2|2"],
            await Lake.TableAsync(
                "sql",
                "SELECT count(*) AS n, sum(Jobs) AS jobs FROM businesses;",
                "--month",
                "2026-01"
            )
        );
        Assert.Equal(
            ["UBRN|Movement", $"{Ubrn(2)}|death"],
            await Lake.TableAsync("sql", "SELECT UBRN, Movement FROM changes")
        );
        Assert.Equal(["PAYE", "[P1]"], await Lake.TableAsync("sql", "SELECT PAYE FROM links"));
        foreach (var view in new[] { "businesses", "changes" })
        {
            var headings = (await Lake.TableAsync("sql", $"SELECT * FROM {view}"))[0].Split('|');
            Assert.Contains("BusinessName", headings);
            Assert.Empty(headings.Intersect(["Jobs", "TurnoverThousands", "VatRefs", "PayeRefs"]));
        }
    }

    [Fact]
    public async Task No_query_can_change_the_lake()
    {
        await LoadAsync(1, "C1");
        var before = Folders.Fingerprint(Lake.Root);
        var overwrite = $"COPY (SELECT 1) TO '{Lake["CURRENT.json"]}'";

        (await Lake.BiAsync("sql", overwrite)).Expect(2);
        (await Lake.BiAsync("sql", $"SELECT 1; {overwrite}")).Expect(2);

        Assert.Equal(before, Folders.Fingerprint(Lake.Root));
    }
}
