using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using BusinessIndex.Cloud;
using BusinessIndex.Lakes;

namespace BusinessIndex.Web.Tests.Editing;

public sealed partial class EditingTests : IDisposable
{
    private const string ReadersKey = "the-key-that-readers-share";
    private const string AnnsKey = "a-key-that-only-ann-has";
    private const string Editors = $"serve.editors=Ann Example={AnnsKey}, bob=a-key-that-only-bob-has";
    private const string Ann = $"X-API-Key: {AnnsKey}";
    private const string Correct = "/business/1000000000000001/correct";

    private static readonly string[] Writes = ["/review", "/journal", Correct];

    private readonly TestLake _lake = new("links=derive");

    public void Dispose() => _lake.Dispose();

    [Fact]
    public async Task An_editor_rules_and_corrects_in_a_browser_and_runs_follow()
    {
        var month = await LoadAsync();
        await using var server = await TestServer.StartAsync(_lake, Editors, "serve.path-prefix=/register");
        var before = _lake.Extract();

        var seen = server.UseInBrowser("Editing/decide.mjs", AnnsKey);
        await server.WaitForReleaseAsync((await _lake.LoadAsync(month)).RunId);
        var changed = server.UseInBrowser("Editing/withdraw.mjs", AnnsKey);
        await _lake.LoadAsync(month);

        Assert.Equal(
            ["VAT 12", "VAT 11", "VAT 12", "VAT 12", "VAT 11"],
            seen["pairs"]!.AsArray().Select(pair => (string?)pair)
        );
        Assert.Equal("4 decisions are waiting for the next run.", (string?)seen["waiting"]);
        Assert.Equal("<IMG SRC=X ONERROR=ALERT(1)> & SON", (string?)changed["name"]);
        Assert.Equal("Company 00000001|VAT 11", (string?)changed["joined"]);
        Assert.Equal("Company 00000005", (string?)changed["parted"]);
        var reasons = (await LinesAsync()).Select(line => (string?)line!["why"]);
        Assert.Superset(
            new HashSet<string?> { "sdku", "</p><script>alert(1)</script>", "it was only a trial" },
            reasons.ToHashSet()
        );
        Assert.Equal(before, _lake.Extract());
        Assert.DoesNotContain(server.Log, line => line.Contains(AnnsKey));
    }

    [Fact]
    public async Task Without_editors_nothing_is_written_or_offered()
    {
        await LoadAsync();
        await using var server = await TestServer.StartAsync(_lake);

        await Assert.AllAsync(Writes, async path =>
            Assert.Contains("only reads", (await server.PostAsync(path, Correction())).Expect(403).Body)
        );

        Assert.DoesNotMatch(
            "Correct this|Sign in",
            (await server.GetAsync("/business/1000000000000001")).Expect(200).Body
        );
        Assert.False(File.Exists(_lake[Layout.Journal]));
    }

    [Fact]
    public async Task Only_an_editors_key_writes_and_it_names_the_author()
    {
        await LoadAsync();
        await using var server = await TestServer.StartAsync(_lake, Editors, $"serve.api-key={ReadersKey}");

        (await server.PostAsync(Correct, Correction(), Ann)).Expect(303);
        foreach (var path in Writes)
        {
            Assert.Contains("nothing was saved", (await server.PostAsync(path, Correction())).Expect(401).Body);
            (await server.PostAsync(path, Correction(), $"X-API-Key: {ReadersKey}")).Expect(403);
        }

        await SignInAsync(server, ReadersKey);
        await Assert.AllAsync(Writes, async path => (await server.PostAsync(path, Correction())).Expect(403));
        await Assert.AllAsync(Writes, async path => (await server.GetAsync(path)).Expect(403));
        Assert.Equal("Ann Example", (string?)Assert.Single(await LinesAsync())!["by"]);
    }

    [Fact]
    public async Task A_sessions_form_needs_its_own_token_and_counts_once()
    {
        await LoadAsync();
        await using var server = await TestServer.StartAsync(_lake, Editors);
        (await server.GetAsync("/v1/runs", "Authorization: some-other-servers-key")).Expect(200);
        var earlier = await TokenAsync(server);
        var token = await TokenAsync(server);

        (await server.PostAsync(Correct, Correction())).Expect(403);
        (await server.PostAsync(Correct, Correction(earlier))).Expect(403);
        Assert.Empty(await LinesAsync());

        Dictionary<string, string> ruling = new()
        {
            ["token"] = token,
            ["one"] = "VAT 11",
            ["other"] = "CH 00000001",
            ["verdict"] = "same",
        };
        Dictionary<string, string> undo = new() { ["token"] = token, ["line"] = "2" };
        foreach (var (path, form) in new[] { (Correct, Correction(token)), ("/review", ruling), ("/review", undo) })
        {
            var clicks = await Task.WhenAll(server.PostAsync(path, form), server.PostAsync(path, form));
            Assert.All(clicks, click => click.Expect(303));
        }

        Assert.Equal(
            ["correction", "ruling", "withdrawal"],
            (await LinesAsync()).Select(line => (string?)line!["kind"])
        );
    }

    [Fact]
    public async Task A_damaged_journal_stops_editors_and_warns_readers()
    {
        await LoadAsync();
        await using var server = await TestServer.StartAsync(_lake, Editors);
        (await server.PostAsync(Correct, Correction(), Ann)).Expect(303);

        File.WriteAllText(_lake[Layout.Journal], File.ReadAllText(_lake[Layout.Journal]).Replace("25500", "25501"));

        Assert.Contains("Not saved", (await server.PostAsync(Correct, Correction(), Ann)).Expect(503).Body);
        Assert.Contains("lacks line 1", (await server.GetAsync("/business/1000000000000001")).Expect(200).Body);
    }

    [Fact]
    public async Task The_joins_of_release_1_1_can_be_reviewed()
    {
        Folders.Copy(Repository.PathOf("tests/data/lakes/derived-links"), _lake.Root);
        await using var server = await TestServer.StartAsync(_lake, Editors);

        Assert.Contains("No pair is left", (await server.GetAsync("/review", Ann)).Expect(200).Body);
        Assert.Contains(
            "Today they are <b>one business",
            (await server.GetAsync("/review?list=joined", Ann)).Expect(200).Body
        );
    }

    [Fact]
    public async Task Two_businesses_are_asked_about_once_however_many_of_their_records_are_alike()
    {
        var run = await _lake.LoadAsync(
            Month()
                .With(
                    "VAT/vat.csv",
                    $"{TestDelivery.VatHeader},entref",
                    "11,Oakhollow Supplies,0,1,LS1 5SP,47110,60,500",
                    "12,Oakhollow Supplies,0,1,LS1 5SP,47110,90,500"
                )
        );
        await using var server = await TestServer.StartAsync(_lake, Editors);

        Assert.Equal(4, run.Linking!.ToReview);
        Assert.Contains("2 pairs to go", (await server.GetAsync("/review", Ann)).Expect(200).Body);
    }

    [Fact]
    public async Task On_Azure_a_pair_that_was_ruled_on_does_not_come_back()
    {
        _lake.Workspace = Workspaces.Open(
            Azurite.Shared.Settings.With("lake", Azurite.Shared.NewUrl()).With("links", "derive")
        );
        await LoadAsync();
        await using var server = await TestServer.StartAsync(_lake, Editors);
        Assert.Matches(
            "(?s)4 pairs to go.*ASHENFORD JOINERY <mark>LTD</mark>",
            (await server.GetAsync("/review", Ann)).Body
        );

        (
            await server.PostAsync(
                "/review",
                new()
                {
                    ["one"] = "VAT 12",
                    ["other"] = "CH 3",
                    ["verdict"] = "different",
                },
                Ann
            )
        ).Expect(303);
        var refused = await server.PostAsync(
            "/review",
            new()
            {
                ["one"] = "VAT 12",
                ["other"] = "CH 3",
                ["verdict"] = "same",
            },
            Ann
        );

        Assert.Matches(
            "(?s)Not saved. The rulings contradict.*3 pairs to go.*Company 00000004",
            refused.Expect(400).Body
        );
    }

    [Theory]
    [InlineData("ann")]
    [InlineData("=secret-secret")]
    [InlineData("ann=secret secret")]
    [InlineData("ann=secret-secret,bob=secret-secret")]
    [InlineData($"ann=secret-secret,bob={ReadersKey}")]
    public async Task Each_editor_needs_a_key_of_their_own_which_no_error_shows(string editors)
    {
        await LoadAsync();

        var refused = await _lake.BiAsync(
            "serve",
            "--urls",
            "http://127.0.0.1:0",
            "--set",
            $"serve.editors={editors}",
            "--set",
            $"serve.api-key={ReadersKey}"
        );

        Assert.Contains("serve.editors", refused.Expect(2).Error);
        Assert.DoesNotMatch($"secret|{ReadersKey}", refused.Error);
    }

    [Fact]
    public async Task Their_keys_are_in_neither_config_nor_the_record_of_a_run()
    {
        var config = (await _lake.BiAsync("config", "--set", Editors)).Expect(0);
        var run = (await _lake.BiAsync("run", Month(), "--set", "links=derive", "--set", Editors, "--json")).Expect(0);

        Assert.Contains("serve.editors", config.Out);
        Assert.DoesNotContain(AnnsKey, config.Out + run.Out);
    }

    private static Dictionary<string, string> Correction(string token = "") =>
        new()
        {
            ["token"] = token,
            ["IndustryCode"] = "25500",
            ["why"] = "it is a forge",
        };

    /// <summary>The server's client keeps the cookie.</summary>
    private static async Task SignInAsync(TestServer server, string key) =>
        (await server.PostAsync("/sign-in", new() { ["key"] = key })).Expect(303);

    private static async Task<string> TokenAsync(TestServer server)
    {
        await SignInAsync(server, AnnsKey);
        return Token().Match((await server.GetAsync(Correct)).Expect(200).Body).Groups[1].Value;
    }

    [GeneratedRegex("name=\"token\" value=\"(\\w+)\"")]
    private static partial Regex Token();

    private async Task<JsonArray> LinesAsync() => (await _lake.BiAsync("journal", "--json")).Json.AsArray();

    /// <summary>Each of the first two traders is as like one company as another. The third is plainly the last company.</summary>
    private TestDelivery Month() =>
        _lake
            .Delivery()
            .Linking("P1")
            .Without("LINKS/links.json")
            .With(
                "CH/companies.csv",
                TestDelivery.CompanyHeader,
                "1,Oakhollow Supplies Ltd,Active,LS1 5SP,1 MILL LANE,,LEEDS,,,47110 - Shops",
                "2,Oakhollow Supplies Limited,Active,LS1 5SP,1 MILL LANE,,LEEDS,,,47110 - Shops",
                "3,Ashenford Joinery Ltd,Active,NP10 8XG,4 QUAY ROAD,,NEWPORT,,,43320 - Joinery",
                "4,Ashenford Joinery Limited,Active,NP10 8XG,4 QUAY ROAD,,NEWPORT,,,43320 - Joinery",
                "5,Zebrant Scaffolding Ltd,Active,YE4 4QJ,9 HIGH STREET,,YORK,,,43991 - Scaffolding"
            )
            .With(
                "VAT/vat.csv",
                TestDelivery.VatHeader,
                "11,Oakhollow Supplies,0,1,LS1 5SP,47110,60",
                "12,Ashenford Joinery,0,1,NP10 8XG,43320,9000",
                "13,Zebrant Scaffolding Ltd,0,1,YE4 4QJ,43991,300"
            );

    private async Task<TestDelivery> LoadAsync()
    {
        var month = Month();
        await _lake.LoadAsync(month);
        return month;
    }
}
