namespace BusinessIndex.Web.Tests.Matching;

public sealed class CommonWordTests
{
    private const int Crowd = 2100;

    [Fact]
    public async Task A_name_is_found_though_thousands_have_each_of_its_words_and_its_postcode()
    {
        string[] sought = ["Property Services Ltd", "Property Ltd", "Blue Property Services Ltd", "Blue Sky Ltd"];
        var names = Enumerable
            .Range(1, Crowd)
            .SelectMany(n => new[] { $"Z{n} Property Services Ltd", $"Y{n} Bluesky Blue Ltd" })
            .Concat(sought)
            .ToList();
        var companies = names.Select((name, at) => $"{at + 1},{name},Active,N1 7GU,2 CANAL WAY,,,,,68320 - Lets");
        using var lake = new TestLake();
        var delivery = lake.NewFile("companies.csv", [TestDelivery.CompanyHeader, .. companies]);
        (await lake.BiAsync("run", delivery, "--period", "2026-01")).Expect(0);
        var list = lake.NewFile(
            "list.csv",
            "Name,Postcode",
            "Property Services Limited,",
            "Property Limited,",
            "Blue Proprety Services Limited,N1 7GU",
            "Bluesky Limited,"
        );

        var table = await lake.TableAsync("match", list, "--set", $"serve.cache={TestServer.CacheOf(lake)}");

        Assert.Equal(
            sought.Select(name => name.ToUpperInvariant()),
            table.Skip(1).Select(row => row.Split('|')[^1].Split(',')[0].Split(' ', 2)[^1])
        );
    }
}
