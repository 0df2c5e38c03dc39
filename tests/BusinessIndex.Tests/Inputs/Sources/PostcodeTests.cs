using System.IO.Compression;
using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Tests.Deliveries;

namespace BusinessIndex.Tests.Sources;

public sealed class PostcodeTests : InputTest
{
    private const string Header = "pcds,oslaua,ctry,rgn";
    private const string InEngland = "ZE1 2AB,E07000240,E92000001,E12000006";
    private const string InWales = "ZE3 4CD,W06000015,W92000004,W99999999";

    private static readonly (string Name, byte[] Content)[] Download =
    [
        ("Data/ONSPD_NOV_2025_UK.csv", Lines(Header, InWales, InEngland)),
        ("Data/ONSPD_NOV_2025_UK.txt", Lines("ZE1 2ABE07000240E92000001")),
        ("Data/multi_csv/ONSPD_NOV_2025_UK_ZE.csv", Lines(Header, InWales, InEngland)),
        ("Documents/Country names and codes UK as at 08_12.csv", Lines("CTRY12CD,CTRY12NM", "W92000004,Wales")),
        (
            "Documents/LA_UA names and codes UK as at 04_23.csv",
            Lines("\uFEFFLAD23CD,LAD23NM,LAD23NMW", "E07000240,\"St Alban's, City of\",", "W06000015,Cardiff,Caerdydd")
        ),
        ("Documents/LA_UA names and codes UK as at 04_23.xlsx", [1]),
        ("User Guide/ONSPD User Guide Nov 2025.pdf", Lines("%PDF-1.7")),
    ];

    [Theory]
    [InlineData("pcd,pcds,doterm,oslaua,ctry,rgn")]
    [InlineData("pcd,PCDS,doterm,laua,ctry,gor")]
    [InlineData("pcd7,pcds,doterm,lad31cd,ctry25cd,rgn26cd")]
    public async Task Any_edition_gives_regions_and_authorities(string header)
    {
        var delivery = WithDirectory(
            header,
            "x,ze1 2ab,199405,E07000240,E92000001,E12000003",
            "x,GIR 0AA,,,E92000001,",
            "x,IM1 1AA,,M99999999,M83000003,M99999999",
            "x,BT1 1AA,,N09000003,N92000002,N99999999",
            "x,AB1 0AA,,S12000033,S92000003,S99999999"
        );

        Assert.Equal(
            [
                "AB10AA|Scotland|S12000033|",
                "BT11AA|Northern Ireland|N09000003|",
                "GIR0AA|||",
                "IM11AA|||",
                "ZE12AB|Yorkshire and The Humber|E07000240|",
            ],
            await ReadAsync(delivery)
        );
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public async Task The_download_gives_each_row_once_with_its_authoritys_name(bool isZipped, int skipped)
    {
        var files = Download[skipped..];
        var delivery = Lake.Delivery().Linking("C1 V2 P3");
        foreach (var (name, content) in isZipped ? [("ONSPD.zip", Packed.Zip(CompressionLevel.Fastest, files))] : files)
        {
            delivery.With($"POSTCODES/{name}", content);
        }

        Assert.Equal(
            ["ZE12AB|East of England|E07000240|St Alban's, City of", "ZE34CD|Wales|W06000015|Cardiff"],
            await ReadAsync(delivery)
        );
        Assert.Empty((await ListAsync(delivery)).Warnings);
    }

    [Fact]
    public async Task Odd_rows_are_counted_and_told()
    {
        var converted = await ConvertAsync(
            WithDirectory(
                Header,
                InEngland,
                "ZE12AB,E07000001,E92000001,E12000006",
                "Total,,,",
                "ZE9 9ZZ,26UG,E92000001,East"
            )
        );

        var rows = converted.Reports()[Source.Postcodes.Name];
        Assert.Equal((4, 2, 1, 1), (rows.Read, rows.Loaded, rows.Rejected, rows.Duplicates));
        Assert.Equal(
            ["ZE12AB|East of England|E07000240|", "ZE99ZZ|||"],
            await ValuesAsync([converted.Postcodes!.Path])
        );
        string[] told =
        [
            "line 5: oslaua is not one of ONS's codes",
            "line 5: rgn is not",
            "line 3 put ZE12AB in different places",
            "line 3: a postcode came again",
        ];
        Assert.All(told, words => Assert.Contains(words, string.Concat(converted.Warnings), StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_damaged_or_wrong_directory_is_refused()
    {
        var zip = Packed.Zip(CompressionLevel.Fastest, Download);

        await AssertRefusalAsync(
            ConvertAsync(WithDirectory("pcds,lat,long", "ZE1 2AB,1,2")),
            "no column oslaua, rgn, ctry"
        );
        await AssertRefusalAsync(ConvertAsync(WithDirectory(Header)), "gives no postcode a region");
        await AssertRefusalAsync(ConvertAsync(With("a.zip", zip[..^40])), "a.zip is damaged or cut short");
        await AssertRefusalAsync(
            ConvertAsync(With("a.zip", Packed.Zip(CompressionLevel.Fastest, Download[3..]))),
            "no data file"
        );
        await AssertRefusalAsync(ConvertAsync(With(Download[4].Name, Download[4].Content)), "has only the document");
        await AssertRefusalAsync(
            ConvertAsync(With("a.csv", Lines(Header, InEngland, InWales)[..^15])),
            "ends in the middle of line 3"
        );
        await AssertRefusalAsync(ConvertAsync(With("a.csv", [.. Lines(Header, InEngland), .. new byte[4096]])), "NUL");
        await AssertRefusalAsync(
            ConvertAsync(With("a.zip", zip).With("POSTCODES/b.csv", Header, "ZE1 2AB,E06000001,E92000001,E12000001")),
            "only one edition"
        );
    }

    [Fact]
    public async Task The_directory_may_come_beside_companies_house_alone()
    {
        var folder = Lake.Delivery()
            .With("BasicCompanyData-2026-01-01.csv", TestDelivery.CompanyHeader)
            .With("postcodes/a.csv", Header);
        var ofFolder = await ListAsync(folder);
        Set("source.postcodes", "postcodes/a.csv");
        var ofOneFile = await ListAsync(folder["BasicCompanyData-2026-01-01.csv"]);

        Assert.All([ofFolder, ofOneFile], listing => Assert.True(listing.IsCompaniesAlone));
        Assert.All([ofFolder, ofOneFile], listing =>
            Assert.Equal(["CH", "POSTCODES"], listing.Files.Select(file => file.Source))
        );
        Assert.Empty(DeliveryLayout.FindGaps(Folders.Files(folder), Configuration.Settings.Defaults));
        Assert.True(DeliveryLayout.IsData("postcodes/a.csv", Configuration.Settings.Defaults));
    }

    private static byte[] Lines(params string[] lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n");

    private TestDelivery With(string name, byte[] content) =>
        Lake.Delivery().Linking("C1 V2 P3").With($"POSTCODES/{name}", content);

    private TestDelivery WithDirectory(params string[] lines) => With("ONSPD.csv", Lines(lines));

    private async Task<List<string>> ReadAsync(string delivery)
    {
        var converted = await ConvertAsync(delivery);
        Assert.Empty(SurveyWarnings.Concat(converted.Warnings));
        return await ValuesAsync([converted.Postcodes!.Path]);
    }
}
