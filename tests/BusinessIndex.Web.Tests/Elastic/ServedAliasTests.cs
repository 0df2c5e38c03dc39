using BusinessIndex.TestKit.Search;

namespace BusinessIndex.Web.Tests.Elastic;

/// <summary>The same register twice: behind the embedded index, and behind the alias.</summary>
public sealed class ServedAliasTests : IAsyncLifetime
{
    private readonly ServedRegister _embedded = new();
    private ElasticServer _elastic = null!;
    private TestServer _alias = null!;

    public async Task InitializeAsync()
    {
        await _embedded.InitializeAsync();
        _elastic = await ElasticServer.StartAsync();
        var options = _elastic.Settings.SelectMany(setting => new[] { "--set", setting });
        (await _embedded.Lake.BiAsync(["index", .. options])).Expect(0);

        var index = Assert.Single(await _elastic.LiveAsync());
        _elastic.Inject(CallKind.Other, new RecordedSearches(_elastic, index).AnswerAsync);
        _alias = await TestServer.StartAsync(_embedded.Lake, [.. _elastic.Settings]);
    }

    public async Task DisposeAsync()
    {
        await _alias.DisposeAsync();
        await _elastic.DisposeAsync();
        await _embedded.DisposeAsync();
    }

    [Fact]
    public async Task Routes_and_pages_answer_as_they_do_from_the_embedded_index()
    {
        string[] paths =
        [
            "/v1/search?q=VatRefs:200000002*",
            "/v1/search/BusinessName:(oak AND holdings)",
            "/v1/search?q=BusinessName:nobody",
            "/v1/suggest?q=bramblew",
            "/?q=oak+supplies+ltd",
            "/?q=bramblewroth",
            "/?q=LS1+5SP&industry=01-03",
            "/?q=1000000000000001",
            "/results.csv?q=oak&industry=none",
            """/reconcile?queries={"q0": {"query": "Oak Supplies Ltd"}}""",
            "/reconcile/suggest/entity?prefix=oak",
        ];
        foreach (var path in paths)
        {
            var wanted = await _embedded.Server.GetAsync(path);
            var given = await _alias.GetAsync(path);

            Assert.Equal(wanted.Body, given.Body);
            Assert.Equal((wanted.Status, wanted.Headers["X-Release"]), (given.Status, given.Headers["X-Release"]));
        }
    }

    [Fact]
    public async Task Searches_past_the_end_of_the_queue_are_told_to_come_back_and_other_work_goes_on()
    {
        var thaw = new TaskCompletionSource<Reply?>();
        _elastic.Heal();
        _elastic.Inject(CallKind.Other, _ => thaw.Task);
        var searches = Enumerable.Range(0, 120).Select(_ => _alias.SearchAsync("oak")).ToList();

        var first = await await Task.WhenAny(searches);
        var months = await _alias.GetAsync("/months");
        thaw.SetResult(new Reply(400, "{}"));
        await Task.WhenAll(searches);

        Assert.Contains("busy with other searches", first.Expect(503).Error);
        Assert.Equal("2", first.Headers["Retry-After"]);
        months.Expect(200);
    }

    [Fact]
    public async Task An_answer_that_lacks_a_shard_is_an_error()
    {
        _elastic.Heal();
        _elastic.Inject(CallKind.Other, new Reply(200, """{"timed_out":false,"_shards":{"failed":1}}"""));

        var answer = await _alias.SearchAsync("oak");

        Assert.Equal(503, answer.Status);
    }
}
