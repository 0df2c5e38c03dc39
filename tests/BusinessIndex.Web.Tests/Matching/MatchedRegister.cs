namespace BusinessIndex.Web.Tests.Matching;

/// <summary>A register with namesakes, relatives and other names, behind one server. Each link has the next UBRN.</summary>
public sealed class MatchedRegister : IAsyncLifetime
{
    public const long BeforeFirst = 1_000_000_000_000_000;

    private static readonly string[] Companies =
    [
        "1,Brambleworth Joinery Limited,Active,LS1 5SP,5 MILL LANE,,WEXLEY,,,43320 - Joinery,Thistlecombe Carpentry Ltd",
        "2,Brambleworth Joinery Holdings Limited,Liquidation,LS1 5SP,5 MILL LANE,,WEXLEY,,,64209 - Holding,",
        "3,Hollowfield Solar 1 Ltd,Active,EC1A 1BB,9 KING STREET,,LONDON,,,35110 - Power,",
        "4,Hollowfield Solar 2 Ltd,Active,EC1A 1BB,9 KING STREET,,LONDON,,,35110 - Power,",
        "5,Marrowgate School Ltd,Active,YO1 7DJ,1 SCHOOL LANE,,YORK,,,85200 - Schools,",
        "6,Quillfeather Payroll Ltd,Active,M2 2JT,3 BRIDGE STREET,,MANCHESTER,,,69202 - Books,",
        "7,Pennywhistle Foods Ltd,Active,M2 2JT,3 BRIDGE STREET,,MANCHESTER,,,56101 - Cafes,",
        "8,Oxlip Engineering Ltd,Active,G2 8SP,4 DOCK ROAD,,GLASGOW,,,25620 - Machining,Larkspur Tools Ltd",
        "9,Larkspur Tools Ltd,Active,B3 1JP,8 FORGE WAY,,BIRMINGHAM,,,25730 - Tools,",
        "10,<b>Tagg</b> & Sons Ltd,Active,AB1 2CD,2 QUAY ROAD,,WEXLEY,,,47110 - Shops,",
        "11,Pellamy Midco Ltd,Active,N1 7GU,2 CANAL WAY,,LONDON,,,64209 - Holding,",
    ];

    private static readonly string[] Traders =
    [
        "700000007000,Dovetail Catering Partners,0,1,BD1 4RN,56101,640,The Copper Kettle Tearoom",
        "110000011000,Red Lion,0,2,HX3 0QL,56302,90,",
        "120000012000,Red Lion,0,2,WF1 1UE,56302,80,",
    ];

    public TestLake Lake { get; } = new();

    internal TestServer Server { get; private set; } = null!;

    private string Cache => $"serve.cache={TestServer.CacheOf(Lake)}";

    public async Task InitializeAsync()
    {
        var links = Enumerable.Range(1, 10).Select(n => n == 7 ? "C7 V700000007000" : $"C{n}");
        var delivery = Lake.Delivery()
            .Linking([.. links, "V110000011000", "V120000012000 P120AB1", "C11"])
            .With("CH/companies.csv", [$"{TestDelivery.CompanyHeader},PreviousName_1.CompanyName", .. Companies])
            .With("VAT/vat.csv", [$"{TestDelivery.VatHeader},tradstyle1", .. Traders]);
        await Lake.LoadAsync(delivery);
        Server = await TestServer.StartAsync(Lake);
    }

    public async Task DisposeAsync()
    {
        await Server.DisposeAsync();
        Lake.Dispose();
    }

    public Task<CommandResult> BiAsync(params string[] args) => Lake.BiAsync(["match", .. args, "--set", Cache]);

    /// <summary>The matched list, with each row's values parted by '|'. The first row is the header.</summary>
    public Task<List<string>> TableAsync(string list, params string[] args) =>
        Lake.TableAsync(["match", list, .. args, "--set", Cache]);
}

[CollectionDefinition(nameof(MatchedRegister))]
public sealed class SharedMatchedRegister : ICollectionFixture<MatchedRegister>;
