using System.Text.RegularExpressions;

namespace BusinessIndex.Web.Tests.Pages;

[Collection(nameof(ServedRegister))]
public sealed class StatisticsPageTests(ServedRegister register)
{
    [Fact]
    public void In_a_browser_without_scripts_a_table_is_chosen_downloaded_and_followed_to_its_businesses()
    {
        var seen = register.Server.UseInBrowser("Pages/use-statistics.mjs");

        Assert.Equal(
            ["01 1 0 1", "43 1 0 1", "47 2 1 3", "56 26 0 26", "All 30 1 31"],
            seen["rows"]!.AsArray().Select(row => (string?)row)
        );
        Assert.Contains("\"47\",\"I\",\"1\"", (string?)seen["file"]);
        Assert.Equal(
            [ServedRegister.Markup, ServedRegister.Formula],
            seen["names"]!.AsArray().Select(name => (string?)name)
        );
    }

    [Theory]
    [InlineData("/statistics?rows=Jobs")]
    [InlineData("/statistics?rows=BusinessName")]
    [InlineData("/statistics?month=1999-01")]
    [InlineData("/statistics/table.exe")]
    [InlineData("/statistics/businesses?JobsBand=lots")]
    public async Task Only_the_offered_columns_months_and_formats_can_be_asked_for(string path) =>
        Assert.Equal(404, (await register.Server.GetAsync(path)).Status);

    [Fact]
    public async Task A_cells_list_has_addresses_and_nothing_confidential()
    {
        var list = await register.Server.GetAsync("/statistics/businesses.csv?IndustryDivision=01&Jobs=99");

        Assert.Equal(200, list.Status);
        Assert.Contains("1 MILL LANE", list.Body);
        Assert.DoesNotMatch("100000001000|\"Jobs\"|TurnoverThousands", list.Body);
    }

    [Fact]
    public async Task The_months_of_a_lake_of_1_1_are_told_truly_and_a_month_means_its_standing_release()
    {
        using var lake = new TestLake("links=derive");
        Folders.Copy(Repository.PathOf("tests/data/lakes/derived-links"), lake.Root);
        await lake.LoadAsync(Repository.Case("derived/2026-04"));
        await lake.LoadAsync(Repository.Case("derived/2026-04"), force: true);
        (await lake.BiAsync("run", lake.Delivery("2026-04").With("CH/empty.csv", "nothing"))).Expect(3);
        await using var server = await TestServer.StartAsync(lake);

        var months = await server.GetAsync("/months");
        var april = await server.GetAsync("/months/2026-04");
        var splits = await server.GetAsync("/months/2026-03/splits");

        Assert.Equal([200, 200, 200], [months.Status, april.Status, splits.Status]);
        var rows = months
            .Body.Split("<tr>")
            .Select(row => string.Join(' ', Regex.Matches(row, @">(\d+)<").Select(count => count.Groups[1])));
        Assert.Equal(
            ["12 0 0 0 0 0", "12 0 0 0 0 0", "12 1 1 1 1 1", "12 1 1 1 1 1", "11 1 0 0 1 1", "12 12 0 0 0 0"],
            rows.Where(row => row != "")
        );
        Assert.Contains("Changed 1", april.Body);
        Assert.Contains("Split from", splits.Body);
    }
}
