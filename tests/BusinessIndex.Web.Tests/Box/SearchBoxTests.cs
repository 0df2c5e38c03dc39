using System.Net;

namespace BusinessIndex.Web.Tests.Box;

[Collection(nameof(VariedRegister))]
public sealed class SearchBoxTests(VariedRegister register)
{
    private const string Archer = "T J ARCHER LTD";

    [Theory]
    [InlineData("tj archer", Archer, "the same name")]
    [InlineData("tjarcher", Archer, "the same name")]
    [InlineData("t k archer", Archer, "a near name")]
    [InlineData("the piccadilly suites", "PICCADILLY SUITES PLC", "the same name")]
    [InlineData("picca dilly", "PICCADILLY SUITES PLC", "words of its name")]
    [InlineData("picadily", "PICCADILLY SUITES PLC", "a near name")]
    [InlineData(
        "piccadilly suites london",
        "PICCADILLY SUITES PLC",
        "words of its name and its address, 3 MILL LANE, LONDON, W1J 9LL"
    )]
    [InlineData("vale allotments society", "VALE ALLOTMENTS", "a near name")]
    [InlineData("plc", "PICCADILLY SUITES PLC", "words of its name")]
    [InlineData("acmk", Archer, "formerly ACMK LTD")]
    [InlineData("little staircase workshop", Archer, "another of its names")]
    [InlineData("hilda quorn", Archer, "another of its names")]
    [InlineData("forge yard", Archer, "its address, 7 FORGE YARD, ISLINGTON, N1 2AB")]
    [InlineData("45200", "N1 TYRES LTD", "its industry code, 45200")]
    [InlineData("ls9 8aa", Archer, "trades at LS9 8AA")]
    [InlineData("archer n10", "T J ARCHERS YARD LTD", "words of its name")]
    [InlineData("Company No. 10231623", Archer, "its company number")]
    [InlineData("Registered number: 10231623.", Archer, "its company number")]
    [InlineData("ip7530r", "VALE ALLOTMENTS", "its company number")]
    [InlineData("VAT Reg No GB100015838", Archer, "its VAT reference")]
    [InlineData("100 0158 38", Archer, "its VAT reference")]
    public async Task The_first_result_is_the_one_meant_and_says_why(string typed, string name, string why)
    {
        var first = (await register.DownloadAsync($"q={Uri.EscapeDataString(typed)}"))[0];

        Assert.Equal((name, why), (first[1], first[^1]));
    }

    [Theory]
    [InlineData("N1", Archer)]
    [InlineData("\"N1\"", "N1 TYRES LTD")]
    [InlineData("ec1", "VALE ALLOTMENTS", "T J ARCHES LTD")]
    [InlineData("W1", "PICCADILLY SUITES PLC")]
    [InlineData("n1 tyres", "N1 TYRES LTD")]
    [InlineData("tj archer", Archer, "T J ARCHERS YARD LTD", "T J ARCHES LTD")]
    public async Task A_text_finds_just_these_in_this_order(string typed, params string[] names) =>
        Assert.Equal(names, (await register.DownloadAsync($"q={Uri.EscapeDataString(typed)}")).Select(row => row[1]));

    [Theory]
    [InlineData("tj archer")]
    [InlineData("archre")]
    [InlineData("bakery 12")]
    [InlineData("bakrey 120")]
    [InlineData("acmk group")]
    public async Task The_command_gives_the_same_businesses_in_the_same_order(string typed)
    {
        var printed = (await register.Lake.BiAsync("search", typed, "--limit", "15", "--json")).Expect(0).Json;
        var ubrns = printed["hits"]!
            .AsArray()
            .Concat(printed["near"]!.AsArray())
            .Select(hit => $"{hit!["ubrn"]}")
            .ToList();

        Assert.NotEmpty(ubrns);
        Assert.Equal(ubrns, (await register.DownloadAsync($"q={typed}")).Take(15).Select(row => row[0]));
    }

    [Theory]
    [InlineData("/?q=tj+archer", "2 businesses, and 1 with a near name")]
    [InlineData("/?q=hilda+quorn", "also known as HILDA QUORN")]
    [InlineData("/?q=10231623&status=I", "The filters do not apply")]
    [InlineData("/?q=10231623&status=I", Archer)]
    [InlineData("/?q=piccadilly+ZB1+1AA", "No business in ZB1 1AA has such a name")]
    [InlineData("/v1/suggest?q=acm", "formerly ACMK LTD")]
    public async Task The_page_says_how_the_text_was_read(string path, string words) =>
        Assert.Contains(words, WebUtility.HtmlDecode((await register.Server.GetAsync(path)).Expect(200).Body));

    [Theory]
    [InlineData("/results.csv?q=hilda+quorn")]
    [InlineData("/v1/suggest?q=hilda+quorn")]
    public async Task A_name_from_a_tax_record_is_in_no_download_or_suggestion(string path)
    {
        var answer = (await register.Server.GetAsync(path)).Expect(200).Body;

        Assert.Contains(Archer, answer);
        Assert.DoesNotContain("QUORN", answer);
    }
}
