using BiFunctions.Tests.Hosting;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BiFunctions.Tests.Orchestration;

public sealed class JournalTests
{
    private static readonly string[][] Decisions =
    [
        ["correct", "1000000000000001", "IndustryCode=25500", "Jobs=300", "--why", "it is a forge"],
        ["rule", "company:1", "paye:P2", "same", "--why", "asked them"],
    ];

    [Fact]
    public async Task The_app_applies_the_journal_as_bi_does_and_stops_at_a_damaged_one()
    {
        using var local = new TestLake("links=derive");
        var month = local.Delivery().Linking("C1", "P2").Without("LINKS/links.json");
        await using var app = await TestApp.StartAsync("links=derive");
        await local.LoadAsync(month);
        await app.LoadAsync(month);
        foreach (var decision in Decisions)
        {
            (await local.BiAsync(decision)).Expect(0);
            (await app.BiAsync(decision)).Expect(0);
        }

        await local.LoadAsync(month);
        var run = await app.LoadAsync(month);

        Assert.True(
            run
                is {
                    Status: RunStatus.Published,
                    Entries: 1,
                    Journal: { Lines: 3, SourceChanged: [{ Column: "Jobs" }] }
                },
            app.ToString()
        );
        Assert.Contains("25500", await app.ExtractAsync());
        Assert.Equal(local.Extract(), await app.ExtractAsync());
        Assert.Equal(RunStatus.Unchanged, (await app.LoadAsync(month)).Status);

        await app.Lake.DeleteAsync(Layout.Journal, default);
        Assert.Contains($"{Layout.Journal} is missing", (await app.LoadAsync(month)).Error);
    }
}
