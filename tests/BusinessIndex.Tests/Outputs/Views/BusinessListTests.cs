namespace BusinessIndex.Tests.Views;

public sealed class BusinessListTests(BusinessListTests.Register register) : IClassFixture<BusinessListTests.Register>
{
    private TestLake Lake => register.Lake;

    [Fact]
    public async Task Columns_are_worked_out_from_the_entry_and_the_newest_tables()
    {
        const string Columns =
            "PostcodeArea,PostcodeDistrict,Region,LocalAuthority,IndustrySection,IndustryGroup,IndustryDivision,IndustryTitle,JobsBand,TurnoverBand,Prn";

        var rows = await Lake.TableAsync("search", "--select", Columns, "--month", "2026-01");

        Assert.Equal(
            [
                "EF|EF3|Wales|W06000022|G|45 Motor trades|45|Car repair|0 to 4|50 to 99|0.752142903",
                "W|W1A|London|E09000033||||Builders of 2003|||0.932241506",
                "|||||||Dormant Company|||0.759073589",
            ],
            rows.Skip(1)
        );
    }

    [Theory]
    [InlineData("Incorporated>=2011-02-01", "1")]
    [InlineData("Incorporated=", "3")]
    [InlineData("IndustryCodes=59120", "1")]
    [InlineData("IndustryCodes!=59120", "2 3")]
    [InlineData("region!=Wales", "2 3")]
    [InlineData("JobsBand<10 to 19", "1")]
    [InlineData("Jobs>1", "1")]
    [InlineData("VatRefs=10", "1")]
    [InlineData("PayeRefs=", "2 3")]
    [InlineData("BusinessName=O'NEILL; DROP TABLE X --", "2")]
    public async Task A_condition_compares_by_its_columns_type(string condition, string companies)
    {
        var rows = await Lake.TableAsync("search", "--where", condition, "--select", "CompanyNo");

        Assert.Equal(companies, string.Join(' ', rows.Skip(1).Select(number => number.TrimStart('0'))));
    }

    [Theory]
    [InlineData("--where", "Incorporated>=soon", "dates such as")]
    [InlineData("--where", "Jobs>few", "whole numbers")]
    [InlineData("--where", "JobsBand=lots", "0 to 4")]
    [InlineData("--select", "Regoin", "Did you mean Region?")]
    [InlineData("--month", "2025-12", "from 2026-01 to 2026-02")]
    public async Task A_wrong_column_value_or_month_is_named(string option, string value, string words) =>
        Assert.Contains(words, (await Lake.BiAsync("search", option, value)).Expect(2).Error);

    [Fact]
    public async Task A_file_has_every_hit_and_no_confidential_column_unless_it_is_named()
    {
        var rows = await Lake.TableAsync("search", "oak", "--limit", "1");

        Assert.Equal(["OAK LTD", "OAK MOTORS LTD"], rows.Skip(1).Select(row => row.Split('|')[1]));
        Assert.Empty(rows[0].Split('|').Intersect(["VatRefs", "PayeRefs", "Jobs", "TurnoverThousands"]));
        Assert.Contains("Address1", rows[0]);
    }

    [Theory]
    [InlineData("45", "00000001")]
    [InlineData("4521", "00000002")]
    public async Task The_start_of_an_industry_code_means_SIC_2007(string industry, string company) =>
        Assert.Equal(
            ["CompanyNo", company],
            await Lake.TableAsync("search", "--industry", industry, "--select", "CompanyNo")
        );

    [Fact]
    public async Task A_pack_has_the_new_fields_only_by_name()
    {
        var usual = Path.Join(Lake.NewFolder(), "pack");
        var named = Path.Join(Lake.NewFolder(), "pack");

        (await Lake.BiAsync("export", usual)).Expect(0);
        (
            await Lake.BiAsync("export", named, "--select", "Incorporated,Jobs", "--where", "Incorporated>=2011-02-01")
        ).Expect(0);

        Assert.EndsWith("\"PayeRefs\"", (await Lake.BiAsync("open", usual)).Out.Split('\n')[0]);
        Assert.Equal("\"2011-02-03\",\"2\"", (await Lake.BiAsync("open", named)).Out.Split('\n')[1]);
        (await Lake.BiAsync("open", named, "--where", "Incorporated>=soon")).Expect(2);
    }

    /// <summary>Two months of three companies. January is pruned, and the postcode directory came in February.</summary>
    public sealed class Register : IAsyncLifetime
    {
        private static readonly string[] Companies =
        [
            TestDelivery.CompanyHeader + ",IncorporationDate,SICCode.SicText_2",
            "1,Oak Motors Ltd,Active,AB1 2CD,,,,,,45200 - Car repair,03/02/2011,59120 - Film",
            "2,O'Neill; drop table x --,Active,w1a1aa,,,,,,4521 - Builders of 2003,28/01/2011,",
            "3,Oak Ltd,Active,CF14 8LH,,,,,,99999 - Dormant Company,,",
        ];

        public TestLake Lake { get; } = new("keep-releases=1");

        public async Task InitializeAsync()
        {
            await Lake.LoadAsync(Month("2026-01"));
            await Lake.LoadAsync(
                Month("2026-02")
                    .With(
                        "POSTCODES/directory.csv",
                        "pcds,oslaua,ctry,rgn",
                        "EF3 4GH,W06000022,W92000004,W99999999",
                        "W1A 1AA,E09000033,E92000001,E12000007",
                        "CF14 8LH,W06000015,W92000004,W99999999"
                    )
            );
        }

        public Task DisposeAsync()
        {
            Lake.Dispose();
            return Task.CompletedTask;
        }

        private TestDelivery Month(string period) =>
            Lake.Delivery(period).Linking("C1 V10 P1", "C2", "C3").With("CH/companies.csv", Companies);
    }
}
