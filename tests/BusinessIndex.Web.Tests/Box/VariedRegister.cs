namespace BusinessIndex.Web.Tests.Box;

/// <summary>A few companies with something to find each by, among 2,500 bakeries in many places, behind one server.</summary>
public sealed class VariedRegister : IAsyncLifetime
{
    public const int Bakeries = 2500;

    private const string CompanyHeader =
        TestDelivery.CompanyHeader + ",CompanyCategory,IncorporationDate,PreviousName_1.CompanyName";

    private static readonly string[] Companies =
    [
        "10231623,T J Archer Ltd,Active,N1 2AB,7 FORGE YARD,,ISLINGTON,,,43320 - Joinery,Private,01/02/2016,ACMK LTD",
        "2,N1 Tyres Ltd,Active,DY1 1AA,2 MILL LANE,,DUDLEY,,,45200 - Garages,Private,01/02/2016,",
        "3,Piccadilly Suites Plc,Liquidation,W1J 9LL,3 MILL LANE,,LONDON,,,55100 - Hotels,Public,03/04/1999,",
        "IP07530R,Vale Allotments,Active,EC1A 1BB,4 MILL LANE,,LONDON,,,7499 - Old,Society,03/04/1921,",
        "5,T J Archers Yard Ltd,Active,N10 3CD,5 MILL LANE,,LONDON,,,43320 - Joinery,Private,01/02/2016,",
        "6,T J Arches Ltd,Active,EC1V 9ZZ,6 MILL LANE,,LONDON,,,43320 - Joinery,Private,01/02/2016,",
    ];

    private static readonly string[] Traders =
    [
        "vatref,name1,deathcode,status,postcode,sic92,turnover,tradstyle1,tradstyle2,tradstyle3",
        "100015838002,Hilda Quorn,0,1,LS9 8AA,43320,60,The Little,Staircase,Workshop",
    ];

    public TestLake Lake { get; } = new();

    internal TestServer Server { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        string[] companies = [.. Companies, .. Enumerable.Range(1, Bakeries).Select(Bakery)];
        var links = companies.Select((row, at) => $"C{row.Split(',')[0]}{(at == 0 ? " V100015838002" : "")}");
        var places = Enumerable
            .Range(1, 30)
            .Select(number => $"ZB{number} 1AA,E060000{number:00},E1200000{1 + (number % 3)},E92000001");
        var delivery = Lake.Delivery("2026-01")
            .Linking([.. links, "P1"])
            .With("CH/companies.csv", [CompanyHeader, .. companies])
            .With("VAT/vat.csv", Traders)
            .With("POSTCODES/postcodes.csv", ["pcds,oslaua,rgn,ctry", .. places]);
        await Lake.LoadAsync(delivery);
        Server = await TestServer.StartAsync(Lake);
    }

    public async Task DisposeAsync()
    {
        await Server.DisposeAsync();
        Lake.Dispose();
    }

    /// <summary>The rows of the page's download for a query string, without the header.</summary>
    public async Task<List<string[]>> DownloadAsync(string query)
    {
        var lines = (await Server.GetAsync($"/results.csv?{query}")).Expect(200).Body.TrimEnd('\n').Split('\n');
        return [.. lines.Skip(1).Select(line => line[1..^1].Split("\",\""))];
    }

    private static string Bakery(int number) =>
        $"{1000 + number},Bakery {number} Ltd,{(number % 7 == 0 ? "Liquidation" : "Active")},ZB{1 + (number % 30)} 1AA,"
        + $"1 OVEN ROW,,WEXLEY,,,{10 + (number % 40)}{100 + (number % 11)} - Trade,Private,01/01/{1990 + (number % 33)},";
}

[CollectionDefinition(nameof(VariedRegister))]
public sealed class SharedVariedRegister : ICollectionFixture<VariedRegister>;
