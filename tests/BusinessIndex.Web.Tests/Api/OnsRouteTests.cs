using System.Text.Json.Nodes;
using static BusinessIndex.Web.Tests.ServedRegister;

namespace BusinessIndex.Web.Tests.Api;

[Collection(nameof(ServedRegister))]
public sealed class OnsRouteTests(ServedRegister register)
{
    private readonly TestServer _server = register.Server;

    [Fact]
    public async Task A_business_has_the_fields_that_ONS_gave_it()
    {
        var expected = $$"""
            {"id":{{Oak}},"UPRN":{{Oak}},"BusinessName":"OAK SUPPLIES LTD","PostCode":"LS1 5SP","IndustryCode":"01110",
             "LegalStatus":"1","TradingStatus":"A","Turnover":"B","EmploymentBands":"C","CompanyNo":"00000001",
             "VatRefs":["100000001000","200000002000"],"PayeRefs":["P1"]}
            """;

        var answer = await _server.GetAsync($"/v1/business/{Oak}");

        Assert.Equal(JsonNode.Parse(expected)!.ToJsonString(), answer.Json.ToJsonString());
        Assert.Contains("X-Response-Time", answer.Headers.Keys);
    }

    [Fact]
    public async Task A_search_result_gives_away_no_tax_reference()
    {
        var hit = Assert.Single((await _server.SearchAsync("VatRefs:100000001000")).Json.AsArray())!.AsObject();

        Assert.Equal(Oak, (long)hit["id"]!);
        Assert.Null(hit["UPRN"]);
        Assert.DoesNotContain(hit, field => field.Key is "VatRefs" or "PayeRefs");
    }

    [Fact]
    public async Task A_retired_number_names_its_successor()
    {
        var answer = await _server.GetAsync($"/v1/business/{TakenOver}");

        Assert.Equal(404, answer.Status);
        Assert.Equal(Oak, (long)answer.Json["successor"]!);
    }

    [Theory]
    [InlineData("/v1/search/BusinessName:oak%20supplies")]
    [InlineData("/v1/search?term=BusinessName:(oak supplies)")]
    [InlineData("/v1/search?query=oak&limit=many&offset=none")]
    [InlineData("/v1/search?q=oak nothing&default_operator=OR")]
    public async Task A_query_is_taken_in_each_of_its_forms(string path)
    {
        var answer = await _server.GetAsync(path);

        Assert.Equal(["OAK SUPPLIES LTD", "OAK SUPPLIES HOLDINGS LTD"], answer.Names);
        Assert.Equal("2", answer.Headers["X-Total-Count"]);
    }

    [Fact]
    public async Task Pages_of_results_add_up_to_the_whole()
    {
        var whole = await _server.SearchAsync("trader");
        var first = await _server.SearchAsync("trader", "&limit=10");
        var rest = await _server.SearchAsync("trader", "&offset=10");

        Assert.Equal("25", first.Headers["X-Total-Count"]);
        Assert.Equal(whole.Names, first.Names.Concat(rest.Names));
    }

    [Theory]
    [InlineData("/v1/business/1234567", 400, "8 to 16 digits")]
    [InlineData("/v1/business/12345678", 404, "No business has")]
    [InlineData("/v1/search?q=+", 400, "blank")]
    [InlineData("/v1/search?q=nobody", 404, "No business matches")]
    [InlineData("/v1/search?q=oak AND (Postcode:LS1)", 404, "no field 'Postcode'. Did you mean 'PostCode'?")]
    [InlineData("/v1/search?q=Director:(a b)", 404, "query. There is no field 'Director'. /docs lists the fields.")]
    [InlineData("/v1/search?q=(oak", 400, "expected ')'")]
    [InlineData("/v1/search?q=oak&offset=9999&limit=2", 400, "more than 10,000")]
    [InlineData("/v1/search?q=oak&limit=-1", 400, "negative")]
    [InlineData("/v1/elsewhere", 404, "no such route")]
    public async Task What_cannot_be_answered_is_explained(string path, int status, string words)
    {
        var answer = await _server.GetAsync(path);

        Assert.Equal(status, answer.Status);
        Assert.Contains(words, answer.Error);
    }

    [Fact]
    public async Task Answers_are_gzipped_on_request()
    {
        var answer = await _server.GetAsync("/v1/search?q=trader", "Accept-Encoding: gzip");

        Assert.Equal("gzip", answer.Headers["Content-Encoding"]);
    }
}
