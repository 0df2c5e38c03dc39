using System.Text.RegularExpressions;

namespace BusinessIndex.Web.Tests.Box;

[Collection(nameof(VariedRegister))]
public sealed class FilterTests(VariedRegister register)
{
    [Theory]
    [InlineData("place=North West", "Region=North West")]
    [InlineData("place=North West&place=E06000004", "LocalAuthority=E06000004")]
    [InlineData("postcode=zb&status=I", "PostcodeArea=ZB", "TradingStatus=I")]
    [InlineData("postcode=ZB1", "PostcodeDistrict=ZB1")]
    [InlineData("industry=10-33", "IndustrySection=C")]
    [InlineData("industry=10-33&industry=11&industry=", "IndustryDivision=11")]
    [InlineData("industry=43320", "IndustryCode=43320")]
    [InlineData("industry=7499", "IndustryCode=7499")]
    [InlineData("kind=Society", "CompanyCategory=Society")]
    [InlineData("registrar=Liquidation&incorporated=1990s", "CompanyStatus=Liquidation", "Incorporated<2000-01-01")]
    [InlineData("incorporated=1921", "Incorporated<1922-01-01")]
    [InlineData("incorporated=none", "Incorporated=")]
    public async Task A_filter_leaves_what_the_same_condition_does(string filters, params string[] conditions)
    {
        var listed = await register.Lake.TableAsync([
            "search",
            "--select",
            "UBRN",
            .. conditions.SelectMany(one => new[] { "--where", one }),
        ]);

        var rows = await register.DownloadAsync($"q=&{filters}");

        Assert.NotEmpty(rows);
        Assert.Equal(listed.Skip(1), rows.Select(row => row[0]));
    }

    [Theory]
    [InlineData("q=bakery")]
    [InlineData("q=bakery&status=I&incorporated=2000s")]
    [InlineData("q=&place=North West&industry=10-33")]
    public async Task An_option_counts_what_it_would_leave_given_the_other_filters(string query)
    {
        var page = (await register.Server.GetAsync($"/?{query}")).Expect(200).Body;
        var boxes = Regex.Matches(page, """name="(\w+)"\s+value="([^"]+)"[^>]*>[^<]*<span class="count">([\d,]+)""");

        Assert.InRange(boxes.Count, 10, 60);
        foreach (var box in boxes.Select(box => box.Groups).Where(box => box[2].Value != "none"))
        {
            var others = query.Split('&').Where(part => !part.StartsWith($"{box[1]}=", StringComparison.Ordinal));
            var rows = await register.DownloadAsync(string.Join('&', others.Append($"{box[1]}={box[2]}")));
            Assert.Equal((box[2].Value, box[3].Value), (box[2].Value, Figures.Count(rows.Count)));
        }
    }

    [Fact]
    public async Task A_tick_that_the_release_lacks_leaves_nothing_and_can_be_taken_off()
    {
        var page = (await register.Server.GetAsync("/?q=&postcode=QQ9")).Expect(200).Body;

        Assert.Contains("The filters leave none", page);
        Assert.Matches("""value="QQ9" checked""", page);
        (await register.Server.GetAsync("/?status=Z")).Expect(400);
    }

    [Fact]
    public void In_a_browser_an_industry_is_narrowed_to_its_code_and_widened_again()
    {
        var seen = register.Server.UseInBrowser("Box/use-filters.mjs");

        Assert.Equal(
            ["1,508 businesses", "63 businesses", "6 businesses", "2,500 businesses"],
            seen["titles"]!.AsArray().GetValues<string>()
        );
        Assert.Equal("84 businesses", (string?)seen["withoutScript"]);
    }
}
