using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static BusinessIndex.Web.Tests.ServedRegister;

namespace BusinessIndex.Web.Tests.Pages;

[Collection(nameof(ServedRegister))]
public sealed class PageTests(ServedRegister register)
{
    private readonly TestServer _server = register.Server;

    [Fact]
    public void In_a_browser_every_view_is_accessible_and_can_be_used_by_keyboard_or_without_script()
    {
        var seen = _server.UseInBrowser("Pages/use-pages.mjs");

        Assert.Equal("BRAMBLEWORTH JOINERY LIMITED", (string?)seen["chosenByKeyboard"]);
        Assert.Equal("OAK SUPPLIES LTD", (string?)seen["successor"]);
        Assert.Equal(Markup, (string?)seen["markup"]);
        Assert.Equal(["OAK SUPPLIES LTD"], seen["filtered"]!.AsArray().GetValues<string>());
        Assert.Equal(["OAK SUPPLIES LTD"], seen["filteredWithoutScript"]!.AsArray().GetValues<string>());
        Assert.Equal(1, (int)seen["loadsAfterSkipping"]!);
        Assert.InRange((double)seen["sizeOfNext"]!, 44, 100);
        Assert.Matches(@"Legal form: Sole proprietor\.\s+Showing 1 to 20 of 25\.", (string)seen["printed"]!);
    }

    [Theory]
    [InlineData("/?q=script", 200)]
    [InlineData("/?q=%22%3E%3CSCRIPT%3E", 200)]
    [InlineData("/business/1000000000000003", 200)]
    [InlineData("/months/2026-01/births", 200)]
    [InlineData("/months/%3CSCRIPT%3E", 404)]
    public async Task Names_and_queries_stay_text_and_no_inline_script_may_run(string path, int status)
    {
        var answer = (await _server.GetAsync(path)).Expect(status);

        Assert.Contains("&lt;SCRIPT&gt;", answer.Body);
        Assert.DoesNotContain("<SCRIPT", answer.Body);
        Assert.Contains("default-src 'none'", answer.Headers["Content-Security-Policy"]);
        Assert.DoesNotContain("unsafe", answer.Headers["Content-Security-Policy"]);
    }

    [Fact]
    public async Task Every_example_of_the_API_works_and_is_answered_as_shown()
    {
        var page = WebUtility.HtmlDecode((await _server.GetAsync("/docs")).Expect(200).Body);
        var examples = Regex.Matches(page, "href=\"(/v1/[^\"]+)\"").Select(link => link.Groups[1].Value).ToList();
        var exchange = Regex.Match(page, $@"'{_server.Url}(.+?)'</samp>.*?\n\n(.+?)</samp>", RegexOptions.Singleline);

        Assert.Equal(8, examples.Count);
        await Assert.AllAsync(examples, async path => (await _server.GetAsync(path)).Expect(200));
        var answer = (await _server.GetAsync(exchange.Groups[1].Value)).Expect(200);
        Assert.True(JsonNode.DeepEquals(answer.Json, JsonNode.Parse(exchange.Groups[2].Value)), exchange.Value);
    }

    [Fact]
    public async Task A_live_UBRN_in_the_box_is_found_as_a_reference()
    {
        var page = (await _server.GetAsync($"/?q={Oak}")).Expect(200).Body;

        Assert.Contains("OAK SUPPLIES LTD", page);
        Assert.DoesNotContain("No name has", page);
    }

    [Fact]
    public async Task The_results_as_CSV_hold_no_formula_and_no_tax_reference()
    {
        var csv = (await _server.GetAsync("/results.csv?q=")).Expect(200).Body;

        Assert.Contains($"\"'{Formula}\"", csv);
        Assert.DoesNotContain("100000001000", csv);
        Assert.Equal(1 + 30, csv.Count(character => character == '\n'));
    }

    [Theory]
    [InlineData("/?q=brambelworth", "BRAMBLEWORTH JOINERY LIMITED")]
    [InlineData("/?q=ls15sp", "BRAMBLEWORTH JOINERY LIMITED")]
    [InlineData("/?q=1000000000000006", "OAK SUPPLIES LTD")]
    [InlineData("/?q=trader&page=2", "TRADER 524")]
    [InlineData("/business/1000000000000001", "companies.csv, line 2")]
    [InlineData("/business/1000000000000001", "TRADER 200000002000 (1000000000000006)</a> merged into it")]
    [InlineData("/business/1000000000000001", "Absorbed by this business")]
    [InlineData("/?q=trader&page=2", "Showing 21 to 26 of 26.")]
    [InlineData("/months/2026-02/returned", "no change of this kind")]
    [InlineData("/docs", "20 to 24 jobs")]
    [InlineData("/months", "February 2026")]
    [InlineData("/months/2026-02", "TRADER 200000002000")]
    public async Task A_view_shows_what_its_URL_asks_for(string path, string words) =>
        Assert.Contains(words, (await _server.GetAsync(path)).Expect(200).Body);
}
