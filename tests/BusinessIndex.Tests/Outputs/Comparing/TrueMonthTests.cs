using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BusinessIndex.Tests.Comparing;

/// <summary>A month is told against the month that stands before it, whatever came between.</summary>
public sealed class TrueMonthTests : LakeTest
{
    private static readonly string[] January = ["C1 V10", "V20", "V30", "V40", "C5"];
    private static readonly string[] February = ["C1 V10", "V20", "V30", "V40"];

    /// <summary>V10 splits off, V30 merges, V40 dies, C5 returns and C6 is born.</summary>
    private static readonly string[] March = ["C1", "V10", "V20 V30", "C5", "C6"];

    [Theory]
    [InlineData("once")]
    [InlineData("forced")]
    [InlineData("rolled back")]
    [InlineData("corrected")]
    [InlineData("corrected and rolled back")]
    public async Task March_has_one_of_each_movement_however_it_was_loaded(string how)
    {
        await LoadAsync(1, January);
        var february = await LoadAsync(2, February);
        if (how != "once")
        {
            await LoadAsync(
                3,
                how.StartsWith("corrected", StringComparison.Ordinal) ? ["C1 V10 V40", "V20", "C7", "V99"] : March
            );
        }

        if (how.EndsWith("rolled back", StringComparison.Ordinal))
        {
            await Lake.RollbackAsync(february.RunId);
        }

        var run = await LoadAsync(3, March);
        (await Lake.BiAsync("prune", "--keep", "1")).Expect(0);

        Assert.Equal([1, 1, 1, 1, 1, 2], CountsOf(run.NetChanges ?? run.Changes!));
        Assert.Equal("2026-03|4|1|1|1|0|1|1|0|5", (await Lake.TableAsync("flows"))[^1]);
        var told = (await Lake.BiAsync("changes", "2026-03", "--json")).Expect(0).Json["counts"]!;
        Assert.Equal([1, 1, 1, 1, 1, 2], told.AsObject().Take(6).Select(count => (long)count.Value!));
    }

    [Fact]
    public async Task A_lake_of_1_1_that_was_rolled_back_reads_right()
    {
        Folders.Copy(Repository.PathOf("tests/data/lakes/derived-links"), Lake.Root);

        var changes = (await Lake.BiAsync("changes", "--json")).Expect(0).Json["counts"]!;
        var report = (await Lake.BiAsync("report", "--json")).Expect(0).Json["changes"]!;
        var parent = (await Lake.BiAsync("show", $"{Ubrn(4)}")).Expect(0).Out.Split("Undone by a rollback")[0];
        var child = (await Lake.BiAsync("show", $"{Ubrn(15)}")).Expect(0).Out.Split("Undone by a rollback")[0];

        Assert.Equal([1, 1, 1, 1, 1, 3], changes.AsObject().Take(6).Select(count => (long)count.Value!));
        Assert.Equal(changes.ToJsonString(), report.ToJsonString());
        Assert.Contains($"{Ubrn(15)} split from it", parent);
        Assert.Contains($"Split from {Ubrn(4)}", child);
    }

    [Fact]
    public async Task The_first_month_with_new_fields_changes_nobody_and_can_be_read_after_pruning()
    {
        Folders.Copy(Repository.PathOf("tests/data/lakes/derived-links"), Lake.Root);
        Set("links", "derive");
        var april = await Lake.LoadAsync(Repository.Case("derived/2026-04"));
        var may = Lake.Delivery("2026-05").CopyOf(Repository.Case("derived/2026-04"));
        var companies = File.ReadAllLines(may["CH/companies.csv"]);
        await Lake.LoadAsync(
            may.With(
                "CH/companies.csv",
                [companies[0], companies[1].Replace("MICRO ENTITY", "SMALL"), .. companies[2..]]
            )
        );
        (await Lake.BiAsync("prune", "--keep", "1")).Expect(0);

        Assert.Equal(["BusinessName"], april.Changes!.Columns.Keys);
        Assert.Equal("AccountsCategory|Businesses;Not known|12", await CountAsync("2026-03"));
        Assert.Equal("AccountsCategory|Businesses;MICRO ENTITY|8;Not known|4", await CountAsync("2026-04"));
        Assert.Equal(
            [$"{Ubrn(13)}|JESSOMBE STONE LTD|00000007|changed|BusinessName|JESSOMBE TILES LTD|JESSOMBE STONE LTD"],
            (await Lake.TableAsync("changes", "--since", "2026-03")).Skip(1)
        );
        Assert.Contains(
            "2026-04|MICRO ENTITY|0|0|0|0|8|0|0|0|8",
            await Lake.TableAsync("flows", "--by", "AccountsCategory")
        );
        Assert.Contains(
            "AccountsCategory: MICRO ENTITY -> SMALL",
            (await Lake.BiAsync("show", $"{Ubrn(1)}")).Expect(0).Out
        );
        (await Lake.BiAsync("verify")).Expect(0);

        async Task<string> CountAsync(string month) =>
            string.Join(';', await Lake.TableAsync("count", "--by", "AccountsCategory", "--month", month));
    }

    [Fact]
    public async Task An_entry_that_comes_or_goes_under_a_live_link_is_a_birth_or_a_death()
    {
        await Lake.LoadAsync(
            Lake.Delivery("2026-01").Linking("C1", "V20").Appending("LINKS/links.json", TestDelivery.Link("V30"))
        );

        var run = await Lake.LoadAsync(
            Lake.Delivery("2026-02").Linking("C1", "V30").Appending("LINKS/links.json", TestDelivery.Link("V20"))
        );

        Assert.Equal([1, 0, 0, 1, 0, 0], CountsOf(run.Changes!));
    }

    /// <param name="releases">Each is a month, and whether V20 has its record, only its link, or neither.</param>
    [Theory]
    [InlineData("1 record, 2 link", 0, 1)]
    [InlineData("1 record, 2 neither", 0, 1)]
    [InlineData("1 link, 2 link", 1, 0)]
    [InlineData("1 link, 2 neither", 1, 0)]
    [InlineData("1 record, 1 link, 2 link", 1, 0)]
    [InlineData("1 link, 1 record, 2 link", 0, 1)]
    public async Task An_entry_returns_only_if_an_earlier_month_ended_with_it(
        string releases,
        long births,
        long returns
    )
    {
        foreach (var release in releases.Split(", "))
        {
            var delivery = Lake.Delivery($"2026-0{release[0]}");
            await Lake.LoadAsync(
                release[2..] switch
                {
                    "record" => delivery.Linking("C1", "V10", "V20"),
                    "link" => delivery.Linking("C1", "V10").Appending("LINKS/links.json", TestDelivery.Link("V20")),
                    _ => delivery.Linking("C1", "V10"),
                }
            );
        }

        var run = await LoadAsync(3, "C1", "V10", "V20");

        Assert.Equal([births, 0, returns, 0, 0, 0], CountsOf(run.Changes!));
        var told = (await Lake.BiAsync("changes", "2026-03", "--json")).Expect(0).Json["counts"]!;
        Assert.Equal(CountsOf(run.Changes!), told.AsObject().Take(6).Select(count => (long)count.Value!));
    }

    [Fact]
    public async Task A_damaged_past_is_a_warning_and_stops_no_month()
    {
        var january = await LoadAsync(1, January);
        await LoadAsync(2, February);
        Harm.FlipAByte(Lake[$"{Layout.RunFolder(january.RunId)}/{Layout.Changes}"]);

        var run = await LoadAsync(3, March);

        Assert.Contains(run.Warnings, warning => warning.Contains("may be told wrongly"));
    }

    private static long[] CountsOf(ChangeCounts counts) =>
        [counts.Births, counts.Splits, counts.Returned, counts.Deaths, counts.Merges, counts.Changed];
}
