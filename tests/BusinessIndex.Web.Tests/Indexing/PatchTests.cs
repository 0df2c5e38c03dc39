using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Tests.Indexing;

/// <summary>An index that is made from an earlier one answers exactly as one that is made from nothing.</summary>
public sealed class PatchTests : IDisposable
{
    private static readonly string[] Words = ["Oak", "Oat", "Elm", "Ash", "Mill", "Hill", "Farm", "Forge", "Supplies"];

    private static readonly string[] Paths =
    [
        "/results.csv?q=",
        "/results.csv?q=oak",
        "/results.csv?q=oka+mill",
        "/results.csv?q=wexley",
        "/results.csv?q=ZB2",
        "/results.csv?q=00000010",
        "/results.csv?q=&place=North+East",
        "/?q=farm&status=I",
        "/v1/search?q=*:*",
        "/v1/search?q=oak+OR+forge+OR+wexley+OR+ZB1",
        "/v1/search?q=oak~1",
        "/v1/search?q=NOT+oak",
        "/v1/search?q=BusinessName:%22oak+mill%22~2",
        "/v1/search?q=CompanyNo:000001*",
        "/v1/search?q=_exists_:Address2",
        "/v1/search?q=id:[1000000000000005+TO+1000000000000030]",
    ];

    private readonly TestLake _lake = new();

    [Fact]
    public async Task Through_months_a_correction_a_new_directory_and_a_rollback()
    {
        await LoadAsync(month: 1, region: "E12000002");
        await AssertAsFreshAsync(isPatched: false);
        await LoadAsync(month: 2);
        await AssertAsFreshAsync(isPatched: true);

        (await _lake.BiAsync("correct", "1000000000000003", "BusinessName=Oak Mill Corrected", "--why", "test")).Expect(
            0
        );
        await LoadAsync(month: 3, region: "E12000001");
        await LoadAsync(month: 4);
        await AssertAsFreshAsync(isPatched: true);
        await _lake.RollbackAsync();
        await AssertAsFreshAsync(isPatched: true);
    }

    [Fact]
    public async Task It_starts_afresh_if_most_businesses_have_changed_or_the_earlier_index_is_damaged()
    {
        await LoadAsync(month: 1);
        await AssertAsFreshAsync(isPatched: false);
        await LoadAsync(month: 2, town: "OTHERTON");
        await AssertAsFreshAsync(isPatched: false);

        Array.ForEach(
            Directory.GetFiles(TestServer.CacheOf(_lake), EntryFiles.EntriesName, SearchOption.AllDirectories),
            file => File.AppendAllText(file, "x")
        );
        await LoadAsync(month: 3, town: "OTHERTON");
        await AssertAsFreshAsync(isPatched: false);
    }

    public void Dispose() => _lake.Dispose();

    /// <summary>Each month a few companies close, a few are born, and a few take another name and address.</summary>
    private async Task LoadAsync(int month, string? region = null, string town = "WEXLEY")
    {
        var numbers = Enumerable.Range(1, 200 + (3 * month)).Where(number => number % 50 >= month).ToList();
        var companies = numbers.Select(number =>
        {
            var dice = new Random(number % 40 == 10 ? number + (1000 * month) : number);
            var name = string.Join(' ', dice.GetItems(Words, dice.Next(2, 5)));
            var (status, line2) = dice.Next(3) == 0 ? ("Liquidation", "OAK PARK") : ("Active", "");
            return $"{number},{name} Ltd,{status},ZB{dice.Next(1, 4)} 1AA,1 MILL LANE,{line2},{town},,,47110 - Shops";
        });
        var delivery = _lake
            .Delivery($"2026-{month:00}")
            .Linking([.. numbers.Select(number => $"C{number}"), "V1 P1"])
            .With("CH/companies.csv", [TestDelivery.CompanyHeader, .. companies]);
        await _lake.LoadAsync(
            region is null
                ? delivery
                : delivery.With(
                    "POSTCODES/postcodes.csv",
                    "pcds,oslaua,rgn,ctry",
                    $"ZB1 1AA,E06000001,{region},E92000001"
                )
        );
    }

    private async Task AssertAsFreshAsync(bool isPatched)
    {
        using var emptyCache = new Lakes.TempFolder();
        await using var fresh = await TestServer.StartAsync(_lake, $"serve.cache={emptyCache.Path}");
        await using var reused = await TestServer.StartAsync(_lake);
        var runId = (await reused.GetAsync("/health")).Json["runId"];
        var folder = Assert.Single(
            Directory.GetDirectories(TestServer.CacheOf(_lake), $"{runId}-*", SearchOption.AllDirectories)
        );

        Assert.Equal(isPatched, Directory.Exists(Path.Join(folder, "patch")));
        await Assert.AllAsync(Paths, async path =>
            Assert.Equal((await fresh.GetAsync(path)).Expect(200).Body, (await reused.GetAsync(path)).Body)
        );
    }
}
