using static BusinessIndex.Cli.Tests.Queries.LoadedCases;

namespace BusinessIndex.Cli.Tests.Queries;

[Collection(nameof(LoadedCases))]
public class SearchTests(LoadedCases cases)
{
    [Theory]
    [InlineData("elm oak limited", "1")]
    [InlineData("paye style", "4")]
    [InlineData("o", "5 1")]
    [InlineData("o --limit 1", "5")]
    [InlineData("o --postcode ls1", "1")]
    [InlineData("--postcode WX11AA", "2 3 4 6")]
    [InlineData("--postcode WX1 --status insolvent", "2 3")]
    [InlineData("--industry 01 --status a", "1 4")]
    [InlineData("second", "")]
    [InlineData("%' OR 1=1", "")]
    public async Task Words_and_filters_find_businesses_best_first(string arguments, string ubrns)
    {
        var result = await cases.Fields.BiAsync(["search", .. arguments.Split(' '), "--json"]);
        var hits = result.Expect(0).Json["hits"]!.AsArray();

        Assert.Equal(ubrns, string.Join(' ', hits.Select(hit => (long)hit!["ubrn"]! - U)));
    }

    [Fact]
    public async Task People_get_a_table_and_the_full_count()
    {
        var text = (await cases.Fields.BiAsync("search", "--postcode", "WX", "--limit", "1")).Expect(0).Out;

        Assert.Matches("1000000000000002 +THISTLE LTD +WX1 1AA +47110 +insolvent +SC000002", text);
        Assert.Contains("The best 1 of 4 businesses in 2026-01", text);
    }

    [Theory]
    [InlineData("thistel", "2")]
    [InlineData("thsitel", "2")]
    [InlineData("elm oka", "1")]
    [InlineData("thistel --postcode ls1", "")]
    [InlineData("thxxxle", "")]
    public async Task Near_spellings_are_offered_apart_from_the_hits(string arguments, string ubrns)
    {
        var result = (await cases.Fields.BiAsync(["search", .. arguments.Split(' '), "--json"])).Expect(0).Json;

        Assert.Equal(0, (int)result["total"]!);
        Assert.Empty(result["hits"]!.AsArray());
        Assert.Equal(ubrns, string.Join(' ', result["near"]!.AsArray().Select(hit => (long)hit!["ubrn"]! - U)));
    }

    [Fact]
    public async Task People_are_told_that_near_spellings_are_no_hits() =>
        Assert.Matches(
            @"No business in 2026-01 fits. These are spelt nearly the same:\s+UBRN.*\s+\d+2 +THISTLE LTD",
            (await cases.Fields.BiAsync("search", "thistel")).Expect(0).Out
        );

    [Fact]
    public async Task Only_the_current_release_is_searched() =>
        Assert.Contains(
            "No business in 2026-03 fits",
            (await cases.Identity.BiAsync("search", "trader 108")).Expect(0).Out
        );

    [Theory]
    [InlineData("", "Give a word")]
    [InlineData("?!", "Give a word")]
    [InlineData("oak --limit 0", "--limit takes")]
    [InlineData("oak --status open", "--status takes")]
    [InlineData("oak --industry retail", "--industry takes")]
    [InlineData("oak --postcode LS*", "--postcode takes")]
    public async Task A_bad_request_says_what_to_give(string arguments, string message) =>
        Assert.Contains(message, (await cases.Fields.BiAsync(["search", .. arguments.Split(' ')])).Expect(2).Error);

    [Theory]
    [InlineData("search", "oak")]
    [InlineData("show", "1")]
    [InlineData("changes")]
    [InlineData("report")]
    public async Task An_empty_lake_says_how_to_start(params string[] arguments)
    {
        using var empty = new TestLake();

        Assert.Contains("bi run DELIVERY", (await empty.BiAsync(arguments)).Expect(1).Error);
    }
}
