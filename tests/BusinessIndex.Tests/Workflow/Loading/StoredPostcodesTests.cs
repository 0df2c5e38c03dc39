using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Tests.Loading;

public sealed class StoredPostcodesTests() : LakeTest("keep-releases=1")
{
    [Fact]
    public async Task A_directory_is_stored_once_and_serves_until_another_comes()
    {
        await Lake.LoadAsync(Month(1));
        Assert.Empty(await PartsAsync());

        var bringing = await Lake.LoadAsync(Month(1, "E12000001"));
        await Lake.LoadAsync(Month(2));
        var again = await Lake.LoadAsync(Month(3, "E12000001"));

        var stored = $"PREVIOUS/{bringing.RunId}/POSTCODES.parquet";
        Assert.Equal([stored], await PartsAsync());
        Assert.Equal([stored], StoredFiles());
        Assert.DoesNotContain("POSTCODES", again.Sources.Keys);
        Assert.Equal(RunStatus.Unchanged, (await Lake.RunAsync(Month(3, "E12000001"))).Status);
        Assert.Equal(RunStatus.Unchanged, (await Lake.RunAsync(Month(3))).Status);

        await Lake.LoadAsync(Month(3, "E12000007"));
        Assert.Equal("London", (string?)(await Rows.ReadAsync(Lake.Lake, await PartsAsync()))[0]["Region"]);

        await Lake.LoadAsync(Month(3, "E12000001"));
        Assert.Equal([stored], await PartsAsync());
        Assert.Equal(2, StoredFiles().Count);
    }

    [Fact]
    public async Task A_damaged_directory_is_found_and_is_made_again_when_it_is_next_delivered()
    {
        await Lake.LoadAsync(Month(1, "E12000001"));
        await Lake.LoadAsync(Month(2));
        await File.AppendAllTextAsync(Lake[StoredFiles()[0]], "x");

        foreach (var verified in new[] { await Lake.BiAsync("verify"), await Lake.BiAsync("verify", "2026-02") })
        {
            Assert.Equal(1, verified.ExitCode);
            Assert.Contains("POSTCODES.parquet has", verified.Out + verified.Error, StringComparison.Ordinal);
        }

        await Assert.ThrowsAsync<BiException>(PartsAsync);
        var mending = await Lake.LoadAsync(Month(2, "E12000001"));
        Assert.Equal([$"PREVIOUS/{mending.RunId}/POSTCODES.parquet"], await PartsAsync());
    }

    [Fact]
    public async Task A_much_smaller_directory_is_held_and_a_check_stores_nothing()
    {
        await Lake.LoadAsync(Month(1, "E12000001", postcodes: 5));
        await Lake.LoadAsync(Month(2));

        var check = await Lake.BiAsync("check", Month(3, "E12000001"), "--set", "gate.min-rows=3");

        Assert.Equal(4, check.ExitCode);
        Assert.Contains("4 of 5 POSTCODES rows are gone", check.Out + check.Error, StringComparison.Ordinal);
        Assert.Single(StoredFiles());
    }

    private TestDelivery Month(int month, string? region = null, int postcodes = 1)
    {
        var delivery = Lake.Delivery($"2026-{month:00}").Linking("C1 V2 P3");
        var rows = Enumerable.Range(1, postcodes).Select(number => $"ZE{number} 2AB,E07000240,E92000001,{region}");
        return region is null ? delivery : delivery.With("POSTCODES/nspl.csv", ["pcds,laua,ctry,rgn", .. rows]);
    }

    private List<string> StoredFiles() =>
        [.. Folders.Files(Lake[""]).Where(path => path.Contains("POSTCODES", StringComparison.OrdinalIgnoreCase))];

    private async Task<IReadOnlyList<string>> PartsAsync() =>
        await PostcodeDirectory.PartsAsync(
            Lake.Lake,
            (await ReleaseCatalog.CurrentAsync(Lake.Lake, default)).Release,
            default
        );
}
