using System.Text.Json;
using System.Text.Json.Nodes;

namespace BusinessIndex.Web.Tests.Matching;

[Collection(nameof(MatchedRegister))]
public sealed class ReconcileTests(MatchedRegister register)
{
    private const string Key = "a-key-that-is-long-enough";
    private const string Refine = "http://127.0.0.1:3333";

    [Theory]
    [InlineData("""{"query": "Red Lion", "properties": [{"pid": "PostCode", "v": "WF1 1UE"}]}""", "12 match, 11")]
    [InlineData(
        """{"query": "Red Lion", "type": "Business", "properties": [{"pid": "Colour", "v": true}]}""",
        "11, 12"
    )]
    [InlineData("""{"query": "Red Lion", "limit": 1}""", "11")]
    [InlineData("""{"query": "1000000000000005"}""", "5 match")]
    [InlineData("""{"properties": [{"pid": "CompanyNo", "v": 5}]}""", "5 match")]
    [InlineData("""{"query": "", "properties": [{"pid": "CompanyNo", "v": [{"id": "00000005"}]}]}""", "5 match")]
    [InlineData("""{"properties": [{"pid": "CompanyNo", "v": 5.0}]}""", "5 match")]
    [InlineData("""{"query": "Oxlip Engineering Ltd", "properties": [{"pid": "CompanyNo", "v": "N/A"}]}""", "8 match")]
    [InlineData("""{"query": "Nothing Alike"}""", "")]
    [InlineData("null", "")]
    public async Task A_query_is_answered_alike_by_get_and_post(string query, string expected)
    {
        var queries = $$"""{"q0": {{query}}}""";

        var got = (await register.Server.GetAsync($"/reconcile?queries={Uri.EscapeDataString(queries)}")).Expect(200);
        var posted = (await PostAsync("queries", queries)).Expect(200);

        var results = got.Json["q0"]!["result"]!.AsArray();
        Assert.Equal(
            expected,
            string.Join(
                ", ",
                results.Select(one =>
                    $"{long.Parse((string)one!["id"]!, null) % 100}{((bool)one["match"]! ? " match" : "")}"
                )
            )
        );
        Assert.Equal(got.Body, posted.Body);
    }

    [Fact]
    public async Task The_scores_are_the_commands_probabilities()
    {
        var table = await register.TableAsync(register.Lake.NewFile("list.csv", "Name", "Brambelworth Joinery"));

        var first = (await PostAsync("queries", """{"a": {"query": "Brambelworth Joinery"}}""")).Json["a"]!["result"]![
            0
        ]!;

        Assert.Contains(
            FormattableString.Invariant(
                $"|{first["id"]} {first["name"]}, LS1 5SP ({(decimal)first["score"]! / 100:0.000})"
            ),
            table[1]
        );
    }

    [Fact]
    public async Task Columns_are_added_from_matches()
    {
        var extend =
            """{"ids": ["1000000000000001", "7"], "properties": [{"id": "FormerNames"}, {"id": "PostcodeArea"}, {"id": "UBRN"}]}""";

        var answer = (await PostAsync("extend", extend)).Expect(200).Json;

        Assert.Equal(["FormerNames", "PostcodeArea", "UBRN"], IdsOf(answer["meta"]));
        Assert.Equal(
            """{"1000000000000001":{"FormerNames":[{"str":"Thistlecombe Carpentry Ltd"}],"PostcodeArea":[{"str":"LS"}],"UBRN":[{"str":"1000000000000001"}]},"7":{"FormerNames":[],"PostcodeArea":[],"UBRN":[]}}""",
            answer["rows"]!.ToJsonString()
        );
    }

    [Theory]
    [InlineData("VatRefs")]
    [InlineData("PayeRefs")]
    [InlineData("Jobs")]
    [InlineData("TurnoverThousands")]
    [InlineData("OtherNames")]
    public async Task A_confidential_column_is_neither_offered_nor_given(string column)
    {
        var proposed = await register.Server.GetAsync("/reconcile/properties?type=Business");

        Assert.Contains("CompanyStatus", IdsOf(proposed.Json["properties"]));
        Assert.DoesNotContain(column, IdsOf(proposed.Json["properties"]));
        (await PostAsync("extend", $$"""{"ids": ["1000000000000007"], "properties": [{"id": "{{column}}"}]}""")).Expect(
            400
        );
    }

    [Fact]
    public async Task Businesses_and_properties_are_suggested()
    {
        var businesses = await register.Server.GetAsync("/reconcile/suggest/entity?prefix=hollowf&cursor=1");
        var properties = await register.Server.GetAsync("/reconcile/suggest/property?prefix=post");

        Assert.Equal(["1000000000000004"], IdsOf(businesses.Json["result"]));
        Assert.Equal("PostCode", IdsOf(properties.Json["result"])[0]);
    }

    [Theory]
    [InlineData("queries", "{")]
    [InlineData("queries", "[]")]
    [InlineData("queries", """{"q0": {"query": 7}}""")]
    [InlineData("queries", """{"q0": {"properties": [{"v": "x"}]}}""")]
    [InlineData("extend", """{"ids": null, "properties": []}""")]
    [InlineData("other", "{}")]
    public async Task What_is_not_in_the_apis_form_gets_400(string field, string json) =>
        Assert.Contains("form", (await PostAsync(field, json)).Expect(400).Error);

    [Fact]
    public async Task A_batch_that_is_too_large_gets_413()
    {
        static string Batch(int count) =>
            JsonSerializer.Serialize(
                Enumerable.Range(0, count).ToDictionary(at => $"q{at}", _ => new { query = "Oxlip" })
            );

        Assert.Equal(100, (await PostAsync("queries", Batch(100))).Expect(200).Json.AsObject().Count);
        (await PostAsync("queries", Batch(101))).Expect(413);
        (
            await PostAsync(
                "extend",
                JsonSerializer.Serialize(new { ids = new string[1001], properties = Array.Empty<int>() })
            )
        ).Expect(413);
        (
            await register.Server.PostAsync(
                "/reconcile",
                new Dictionary<string, string> { ["queries"] = new('x', 300_000) },
                "Expect: 100-continue"
            )
        ).Expect(413);
    }

    [Fact]
    public async Task Only_the_manifest_is_open_and_it_passes_on_the_key_that_it_was_given()
    {
        await using var server = await TestServer.StartAsync(
            register.Lake,
            $"serve.api-key={Key}",
            $"serve.origins={Refine}",
            "serve.path-prefix=/register"
        );
        const string Stranger = "Origin: http://example.org";

        var open = (await server.GetAsync("/register/reconcile", Stranger)).Expect(200);
        var manifest = (await server.GetAsync($"/register/reconcile?key={Key}")).Json;
        var preview = ((string)manifest["preview"]!["url"]!).Replace("{{id}}", "1000000000000010")[server.Url.Length..];
        var card = (await server.GetAsync(preview)).Expect(200);

        Assert.Equal("*", open.Headers["Access-Control-Allow-Origin"]);
        Assert.DoesNotContain(Key, open.Body);
        Assert.Equal($"/register/reconcile/preview/1000000000000010?key={Key}&", preview);
        var proposals = (string)manifest["extend"]!["propose_properties"]!["service_path"]!;
        (await server.GetAsync($"/register/reconcile{proposals}?type=Business")).Expect(200);
        Assert.Contains("&lt;B&gt;TAGG", card.Body);
        Assert.EndsWith($"frame-ancestors 'self' {Refine}", card.Headers["Content-Security-Policy"]);
        foreach (
            var path in (string[])
                ["?queries={}&", "/suggest/entity?prefix=oxlip&", "/properties?", "/preview/1000000000000001?"]
        )
        {
            (await server.GetAsync($"/register/reconcile{path}")).Expect(401);
            (await server.GetAsync($"/register/reconcile{path}key=wrong")).Expect(401);
            Assert.DoesNotContain(
                "Access-Control-Allow-Origin",
                (await server.GetAsync($"/register/reconcile{path}key={Key}", Stranger)).Expect(200).Headers
            );
            Assert.Equal(
                Refine,
                (await server.GetAsync($"/register/reconcile{path}key={Key}", $"Origin: {Refine}")).Headers[
                    "Access-Control-Allow-Origin"
                ]
            );
        }
    }

    private static List<string?> IdsOf(JsonNode? items) => [.. items!.AsArray().Select(item => (string?)item!["id"])];

    private Task<Answer> PostAsync(string field, string json) =>
        register.Server.PostAsync("/reconcile", new Dictionary<string, string> { [field] = json });
}
