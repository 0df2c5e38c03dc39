namespace BusinessIndex.Web.Tests.Watching;

/// <summary>Starting, starting again, and following the lake.</summary>
public sealed class LifecycleTests : IDisposable
{
    private readonly TestLake _lake = new();

    [Fact]
    public async Task Answers_switch_whole_when_a_month_is_published_or_rolled_back()
    {
        var january = await LoadAsync("2026-01", "C1", "C2");
        await using var server = await TestServer.StartAsync(_lake);
        using var enough = new CancellationTokenSource();
        var clients = Enumerable.Range(0, 3).Select(_ => AskUntilAsync(server, enough.Token)).ToList();

        var february = await LoadAsync("2026-02", "C1", "C3", "C4");
        await server.WaitForReleaseAsync(february);
        Assert.Equal(3, (await server.SearchAsync("company")).Names.Count());
        await _lake.RollbackAsync();
        await server.WaitForReleaseAsync(january);
        await enough.CancelAsync();

        var answers = (await Task.WhenAll(clients)).SelectMany(seen => seen).ToHashSet();
        Assert.Subset(new HashSet<string> { $"{january} 1 2", $"{february} 1 3 4" }, answers);
    }

    [Fact]
    public async Task The_index_is_kept_for_the_next_start_and_built_again_if_damaged()
    {
        await LoadAsync("2026-01", "C1", "C2");
        var lakeBefore = Folders.Fingerprint(_lake.Root);

        Assert.True(await IndexesOnStartAsync());
        Assert.False(await IndexesOnStartAsync());
        Spoil(Directory.GetFiles(TestServer.CacheOf(_lake), "*.tim", SearchOption.AllDirectories)[0]);
        Assert.True(await IndexesOnStartAsync());

        Assert.Equal(lakeBefore, Folders.Fingerprint(_lake.Root));
    }

    [Fact]
    public async Task An_index_that_is_cut_short_under_a_running_server_is_built_again()
    {
        await LoadAsync("2026-01", "C1", "C2");
        await using var server = await TestServer.StartAsync(_lake);
        var files = Directory.GetFiles(TestServer.CacheOf(_lake), "*", SearchOption.AllDirectories);

        NodeTools.Run("truncate", ["-s", "0", .. files]).Expect(0);

        var refusal = (await server.GetAsync("/?q=company&status=A")).Expect(503);
        Assert.Contains("being built again", refusal.Body);
        await server.WaitForAsync(async () => (await server.GetAsync("/health")).Status == 200);
        Assert.Equal(2, (await server.SearchAsync("company")).Names.Count());
    }

    [Fact]
    public async Task An_empty_lake_says_how_to_fill_it()
    {
        var result = await ServeAsync("http://127.0.0.1:0");

        Assert.NotEqual(0, result.ExitCode);
        Assert.Contains("bi run", result.Error);
    }

    [Fact]
    public async Task A_damaged_release_is_not_served()
    {
        var runId = await LoadAsync("2026-01", "C1");
        Spoil(_lake[$"PREVIOUS/{runId}/BI_Output.parquet"]);

        Assert.Contains("damaged", (await ServeAsync("http://127.0.0.1:0")).Expect(1).Error);
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        await LoadAsync("2026-01", "C1");
        await using var first = await TestServer.StartAsync(_lake);

        Assert.Contains($"{first.Url}: the port is in use", (await ServeAsync(first.Url)).Expect(1).Error);
    }

    public void Dispose() => _lake.Dispose();

    private static void Spoil(string file)
    {
        var bytes = File.ReadAllBytes(file);
        bytes[bytes.Length / 2] ^= 1;
        File.Delete(file);
        File.WriteAllBytes(file, bytes);
    }

    /// <summary>Each answer as its release and its company numbers.</summary>
    private static async Task<HashSet<string>> AskUntilAsync(TestServer server, CancellationToken enough)
    {
        var seen = new HashSet<string>();
        do
        {
            var answer = await server.SearchAsync("company");
            Assert.Equal(200, answer.Status);
            seen.Add(
                $"{answer.Headers["X-Release"]} {string.Join(' ', answer.Names.Select(name => name.Split(' ')[1]))}"
            );
            await Task.Delay(2, CancellationToken.None);
        } while (!enough.IsCancellationRequested);
        return seen;
    }

    private async Task<string> LoadAsync(string period, params string[] links) =>
        (await _lake.LoadAsync(_lake.Delivery(period).Linking(links))).RunId;

    private Task<CommandResult> ServeAsync(string url) =>
        _lake.BiAsync("serve", "--urls", url, "--set", $"serve.cache={TestServer.CacheOf(_lake)}");

    private async Task<bool> IndexesOnStartAsync()
    {
        await using var server = await TestServer.StartAsync(_lake);
        Assert.Equal(["COMPANY 2 LTD"], (await server.SearchAsync("CompanyNo:00000002")).Names);
        return server.HasIndexed;
    }
}
