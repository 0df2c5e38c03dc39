using BiFunctions.Tests.Hosting;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BiFunctions.Tests.Orchestration;

public sealed class PostcodeTests
{
    [Fact]
    public async Task A_directory_that_lands_once_serves_the_months_after_it()
    {
        using var local = new TestLake();
        await using var app = await TestApp.StartAsync();
        var runs = new List<RunReport>();
        foreach (var period in new[] { "2026-01", "2026-02" })
        {
            var month = local
                .Delivery(period)
                .Linking("C1 V2 P3")
                .With("POSTCODES/Data/NSPL.csv", "pcds,laua,ctry,rgn", "ZE1 2AB,W06000015,W92000004,W99999999")
                .With("POSTCODES/Documents/LA_UA names and codes.csv", "LAD23CD,LAD23NM", "W06000015,Cardiff");
            runs.Add(await app.SweepInAsync(month));
        }

        Assert.True(runs.All(run => run is { Status: RunStatus.Published, Error: null }), app.ToString());
        var release = (await ReleaseCatalog.CurrentAsync(app.Lake, default)).Release;
        var parts = await PostcodeDirectory.PartsAsync(app.Lake, release, default);
        Assert.Equal([$"PREVIOUS/{runs[0].RunId}/POSTCODES.parquet"], parts);
        Assert.Equal("Cardiff", (string?)Assert.Single(await Rows.ReadAsync(app.Lake, parts))["LocalAuthorityName"]);
    }
}
