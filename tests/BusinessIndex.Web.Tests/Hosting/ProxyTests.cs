using BusinessIndex.Web.Guarding;

namespace BusinessIndex.Web.Tests.Hosting;

[Collection(nameof(ServedRegister))]
public sealed class ProxyTests(ServedRegister register)
{
    private const string Key = "a-key-that-is-long-enough";
    private const string WithKey = $"serve.api-key={Key}";

    [Fact]
    public async Task In_a_browser_pages_scripts_redirects_and_the_cookie_keep_to_the_prefix()
    {
        await using var server = await StartAsync(WithKey, "serve.path-prefix=/ons/register/");

        var seen = server.UseInBrowser("Hosting/use-prefix.mjs", Key);

        Assert.Equal($"{server.Url}/ons/register/?q=oak&status=A", (string?)seen["filtered"]);
        Assert.Equal($"{server.Url}/ons/register/business/1000000000000005", (string?)seen["suggested"]);
        Assert.Equal("/ons/register", (string?)seen["cookiePath"]);
        Assert.Equal(0, (int)seen["cookiesLeft"]!);
    }

    [Theory]
    [InlineData("/register")]
    [InlineData("")]
    public async Task The_proxy_may_pass_the_prefix_on_or_take_it_off(string passed)
    {
        await using var server = await StartAsync("serve.path-prefix=register");

        var page = (await server.GetAsync($"{passed}/?q=+href%3D%22/a")).Expect(200).Body;

        Assert.Contains("""<a href="/register/months">""", page);
        Assert.Contains("value=\" href=&quot;/a\"", page);
        Assert.Equal(2, (await server.GetAsync($"{passed}/v1/search/oak")).Names.Count());
        Assert.Equal(
            "/register",
            (string?)(await server.GetAsync($"{passed}/swagger.json")).Json["servers"]![0]!["url"]
        );
    }

    [Theory]
    [InlineData("Forwarded: for=192.0.2.1;proto=https;host=a", true)]
    [InlineData("Forwarded: Proto=\"HTTPS\", proto=http", true)]
    [InlineData("X-Forwarded-Proto: https, http", true)]
    [InlineData("Forwarded: proto=http;host=https", false)]
    public async Task The_cookie_is_secure_if_the_proxy_was_reached_by_https(string header, bool isSecure)
    {
        await using var server = await StartAsync(WithKey);

        var answer = (await server.PostAsync("/sign-in", new() { ["key"] = Key }, header)).Expect(303);

        Assert.Equal(isSecure, answer.Headers["Set-Cookie"].Contains("; secure"));
    }

    [Theory]
    [InlineData("serve.hosts=register.invalid", 1, 1)]
    [InlineData("serve.log-requests=false", 0, 1)]
    [InlineData(WithKey, 0, 0)]
    public async Task A_proxy_without_a_key_is_warned_of_once(string setting, int atStart, int afterwards)
    {
        await using var server = await StartAsync(setting);
        int Warnings() => server.Log.Count(line => line.Contains("CAN READ THE REGISTER"));

        (await server.GetAsync("/health")).Expect(200);
        Assert.Equal(atStart, Warnings());
        await server.GetAsync("/health", "X-Forwarded-For: 192.0.2.1");
        await server.GetAsync("/health", "Forwarded: for=192.0.2.1");
        Assert.Equal(afterwards, Warnings());
    }

    [Theory]
    [InlineData("127.0.0.1", 200)]
    [InlineData("127.0.0.0/8", 200)]
    [InlineData("192.0.2.200", 429)]
    public async Task Wrong_keys_count_against_the_client_that_a_known_proxy_names(string proxies, int statusOfOther)
    {
        await using var server = await StartAsync(WithKey, $"serve.proxies={proxies}");
        Task<Answer> AskAsync(string key, string client) =>
            server.GetAsync("/version", $"X-API-Key: {key}", $"X-Forwarded-For: {client}");

        for (var guess = 0; guess < KeyGuard.MostWrongKeys; guess++)
        {
            (await AskAsync("wrong", $"198.51.100.{guess}, 192.0.2.1")).Expect(401);
        }

        (await AskAsync(Key, "192.0.2.1")).Expect(429);
        (await AskAsync(Key, "192.0.2.2")).Expect(statusOfOther);
    }

    private Task<TestServer> StartAsync(params string[] settings) => TestServer.StartAsync(register.Lake, settings);
}
