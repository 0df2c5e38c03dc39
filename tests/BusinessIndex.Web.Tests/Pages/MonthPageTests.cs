namespace BusinessIndex.Web.Tests.Pages;

public sealed class MonthPageTests : IDisposable
{
    private readonly TestLake _lake = new();

    [Fact]
    public async Task A_run_and_its_report_say_where_the_run_stands_today()
    {
        var january = await LoadAsync("2026-01", "C1");
        var replaced = await LoadAsync("2026-02", "C1", "C2");
        var february = await LoadAsync("2026-02", "C1", "C3");
        var march = await LoadAsync("2026-03", "C1", "C4");
        var refused = (await _lake.RunAsync(_lake.Delivery("2026-04").With("CH/companies.csv", "Nonsense"))).RunId;
        await _lake.RollbackAsync();
        await using var server = await TestServer.StartAsync(_lake);
        (string RunId, string Words)[] overtaken =
        [
            (january, "<h1>January 2026 was published</h1>"),
            (replaced, "<h1>February 2026 was published, then replaced</h1>"),
            (march, "<h1>March 2026 was published, then rolled back</h1>"),
            (refused, "The register has changed since this run."),
        ];

        foreach (var (runId, words) in overtaken)
        {
            var report = (await server.GetAsync($"/months/{runId}/report")).Expect(200).Body;
            Assert.Contains(words, (await server.GetAsync($"/months/{runId}")).Expect(200).Body);
            Assert.Contains(words, report);
            Assert.Contains($"""The current release is that of <a href="/months/{february}">February""", report);
            Assert.DoesNotMatch("eaders (now|still) get|What to do", report);
        }

        var current = (await server.GetAsync($"/months/{february}/report")).Expect(200).Body;
        Assert.Contains("Readers now get 2 entries", current);
        Assert.Contains("""<a href="/months">""", current);
        Assert.Contains(_lake[$"PREVIOUS/{february}"], current);
    }

    [Fact]
    public async Task A_damaged_record_hides_only_its_own_run()
    {
        var january = await LoadAsync("2026-01", "C1");
        var february = await LoadAsync("2026-02", "C1", "C2");
        File.Delete(_lake[$"PREVIOUS/{january}/run.json"]);
        File.WriteAllText(_lake[$"PREVIOUS/{january}/run.json"], "{ cut");
        await using var server = await TestServer.StartAsync(_lake);

        var months = (await server.GetAsync("/months")).Expect(200).Body;

        Assert.Contains("January 2026 is not listed", months);
        Assert.Contains($"/months/{february}/report", months);
        (await server.GetAsync("/months/2026-02")).Expect(200);
        (await server.GetAsync("/months/2026-02/report")).Expect(200);
        Assert.Contains("run.json", (await server.GetAsync("/months/2026-01")).Expect(503).Body);
    }

    public void Dispose() => _lake.Dispose();

    private async Task<string> LoadAsync(string period, params string[] links) =>
        (await _lake.LoadAsync(_lake.Delivery(period).Linking(links))).RunId;
}
