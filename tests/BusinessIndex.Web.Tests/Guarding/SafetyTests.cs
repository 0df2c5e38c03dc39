using BusinessIndex.Configuration;
using BusinessIndex.Web.Guarding;
using BusinessIndex.Web.Hosting;

namespace BusinessIndex.Web.Tests.Guarding;

[Collection(nameof(ServedRegister))]
public sealed class SafetyTests(ServedRegister register)
{
    private const string Key = "a-key-that-is-long-enough";

    // Only the check is called, so that a fault in it opens no port.
    [Theory]
    [InlineData("http://0.0.0.0:9000")]
    [InlineData("http://*:9000")]
    [InlineData("http://127.0.0.1:9000;http://[::]:9000")]
    public void Any_address_but_loopback_needs_a_key(string urls)
    {
        var error = Assert.Throws<BiException>(() => new Addresses(urls, Settings.Defaults));

        Assert.Contains("serve.api-key", error.Message);
        Assert.NotEmpty(new Addresses(urls, Settings.Defaults.With("serve.api-key", Key)).All);
    }

    [Fact]
    public async Task The_key_guards_every_route_but_health_and_the_manifest()
    {
        await using var server = await StartAsync($"serve.api-key={Key}");
        var routes = Server.Routes(new KeyGuard(Key, TimeProvider.System)).Where(route => route.Method == "GET");

        await Assert.AllAsync(routes, async route =>
        {
            var answer = await server.GetAsync(route.Pattern.Replace("?", ""));
            Assert.Equal(route.Pattern is "/health" or "/reconcile" ? 200 : 401, answer.Status);
        });
        (await server.GetAsync("/reconcile?queries={}")).Expect(401);
        (await server.GetAsync("/v1/runs", "X-API-Key: wrong")).Expect(401);
        Assert.Equal(200, (await server.GetAsync("/v1/runs", $"X-API-Key: {Key}")).Status);
        Assert.Equal(200, (await server.GetAsync("/v1/runs", $"Authorization: Bearer {Key}")).Status);
        Assert.Equal(200, (await server.GetAsync("/v1/runs", $"Authorization: {Key}")).Status);
    }

    [Fact]
    public async Task Signing_out_ends_the_session_for_a_copy_of_its_cookie_too()
    {
        await using var server = await StartAsync($"serve.api-key={Key}");
        var signedIn = await server.PostAsync("/sign-in", new() { ["key"] = Key });
        var copy = $"Cookie: {signedIn.Headers["Set-Cookie"].Split(';')[0]}";
        (await server.GetAsync("/months", copy)).Expect(200);

        (await server.PostAsync("/sign-out", [])).Expect(303);

        (await server.GetAsync("/months", copy)).Expect(401);
    }

    [Fact]
    public async Task After_too_many_wrong_keys_none_is_tried()
    {
        await using var server = await StartAsync($"serve.api-key={Key}");
        for (var guess = 0; guess < KeyGuard.MostWrongKeys / 2; guess++)
        {
            (await server.GetAsync("/version", "Authorization: Basic of-a-proxy")).Expect(401);
            (await server.GetAsync("/version", $"Authorization: guess-{guess}")).Expect(401);
            (await server.PostAsync("/sign-in", new() { ["key"] = $"guess-{guess}" })).Expect(401);
        }

        var page = (await server.PostAsync("/sign-in", new() { ["key"] = Key })).Expect(429);

        Assert.Contains("Too many wrong keys", page.Body);
        Assert.DoesNotContain("2026", page.Body);
        Assert.Equal("60", (await server.GetAsync("/version", $"X-API-Key: {Key}")).Expect(429).Headers["Retry-After"]);
        (await server.GetAsync("/health")).Expect(200);
    }

    [Theory]
    [InlineData("/months", "/months")]
    [InlineData("//elsewhere.invalid", "/")]
    public async Task A_person_signs_in_with_the_key_and_stays_on_this_site(string next, string taken)
    {
        await using var server = await StartAsync($"serve.api-key={Key}");

        var wrong = await server.PostAsync("/sign-in", new() { ["key"] = "wrong" });
        Assert.Equal(401, wrong.Status);
        Assert.Equal(401, (await server.GetAsync("/months", "Cookie: bi-session=99999999999.00")).Status);

        var right = await server.PostAsync("/sign-in", new() { ["key"] = Key, ["next"] = next });
        Assert.Equal(taken, right.Headers["Location"]);
        Assert.Contains("httponly", right.Headers["Set-Cookie"]);
        Assert.DoesNotContain(Key, right.Headers["Set-Cookie"]);
        Assert.Equal(200, (await server.GetAsync("/months")).Status);
    }

    [Theory]
    [InlineData("elsewhere.invalid", 400)]
    [InlineData("127.0.0.1.elsewhere.invalid", 400)]
    [InlineData("localhost:9000", 200)]
    [InlineData("register.invalid", 200)]
    public async Task Only_its_own_host_names_are_answered(string host, int status)
    {
        await using var server = await StartAsync("serve.hosts=register.invalid");

        Assert.Equal(status, (await server.GetAsync("/v1/runs", $"Host: {host}")).Status);
    }

    [Fact]
    public async Task Only_named_origins_get_CORS()
    {
        const string Allow = "Access-Control-Allow-Origin";
        await using var server = await StartAsync("serve.origins=https://ui.invalid");

        Assert.Equal(
            "https://ui.invalid",
            (await server.GetAsync("/v1/runs", "Origin: https://ui.invalid")).Headers[Allow]
        );
        Assert.DoesNotContain(Allow, (await server.GetAsync("/v1/runs", "Origin: https://other.invalid")).Headers.Keys);
        Assert.DoesNotContain(
            Allow,
            (await register.Server.GetAsync("/v1/runs", "Origin: https://ui.invalid")).Headers.Keys
        );
    }

    [Theory]
    [InlineData("a", 4001, "longer than")]
    [InlineData("(", 21, "nested")]
    [InlineData("a OR ", 257, "more than 256")]
    public async Task A_query_past_a_limit_is_refused(string piece, int times, string words)
    {
        var answer = await register.Server.SearchAsync(string.Concat(Enumerable.Repeat(piece, times)) + "a");

        Assert.Equal(400, answer.Status);
        Assert.Contains(words, answer.Error);
    }

    [Theory]
    [InlineData(16, 404)]
    [InlineData(17, 400)]
    public async Task A_query_may_have_only_so_many_regular_expressions(int count, int status)
    {
        var query = string.Join(" OR ", Enumerable.Range(0, count).Select(number => $"/q.{number}/"));

        (await register.Server.SearchAsync(query)).Expect(status);
    }

    [Fact]
    public async Task The_log_holds_no_query_and_no_key()
    {
        await using var server = await StartAsync($"serve.api-key={Key}", "serve.log-requests=true");
        string[] paths = ["/v1/search/secret", "/v1/search?q=(secret", "/?q=secret", "/v1/show/secret", "/secret"];

        foreach (var path in paths)
        {
            await server.GetAsync(path, $"X-API-Key: {Key}");
        }

        await server.WaitForAsync(() => Task.FromResult(server.Log.Count >= paths.Length));
        Assert.DoesNotContain(server.Log, line => line.Contains("secret", StringComparison.OrdinalIgnoreCase));
        Assert.DoesNotContain(server.Log, line => line.Contains(Key));
    }

    private Task<TestServer> StartAsync(params string[] settings) => TestServer.StartAsync(register.Lake, settings);
}
