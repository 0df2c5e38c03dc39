using System.Text.Json.Nodes;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BusinessIndex.Tests.Entries;

/// <summary>The fields that follow the eighteen which HMRC knows.</summary>
public sealed class RegistrarsFieldTests : LakeTest
{
    private const string Header =
        TestDelivery.CompanyHeader
        + ",CompanyCategory,IncorporationDate,Accounts.NextDueDate,Accounts.AccountCategory,SICCode.SicText_2"
        + ",PreviousName_1.CompanyName,PreviousName_2.CompanyName,RegAddress.CareOf,RegAddress.POBox";

    private static readonly string[] Shown =
    [
        "CompanyStatus",
        "CompanyCategory",
        "AccountsCategory",
        "Incorporated",
        "AccountsOverdue",
        "FormerNames",
        "IndustryCodes",
        "TradingPostCode",
        "Jobs",
        "TurnoverThousands",
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Each_comes_from_its_record_in_memory_and_through_the_joins(bool isJoined)
    {
        Lake.Workspace = isJoined ? ForwardingEngine.Around(Lake.Workspace) : Lake.Workspace;
        await LoadCompaniesAsync(
            "1,Forge Ltd,Active - Proposal to Strike off,AB1 2CD,,,,,,25500 - Forging,PLC,03/02/1861,31/12/2025,DORMANT,59120 - Film,ANVIL LTD,BELLOWS LTD,,",
            "2,Oak Ltd,Active,,,,,,,None Supplied,,,01/01/2026,,47110 - Shops,,,,",
            "3,Ash Ltd,Active,,,,,,,None Supplied,,,,,,,,,"
        );

        var entries = await Lake.RowsAsync(Layout.Entries);

        Assert.Equal(
            [
                """Active - Proposal to Strike off|PLC|DORMANT|1861-02-03|Y|["ANVIL LTD","BELLOWS LTD"]|["25500","59120"]|EF3 4GH|2|120""",
                """Active|||||[]|["47110"]|||""",
                """Active|||||[]|["01500"]|JK5 6LM|2|""",
            ],
            entries.Select(entry =>
                string.Join(
                    '|',
                    Shown.Select(name => entry[name] is JsonArray list ? list.ToJsonString() : $"{entry[name]}")
                )
            )
        );
    }

    [Theory]
    [InlineData("03/02/2011", "28/01/2011", "2011-02-03", "")]
    [InlineData("2/3/2011", "1/28/2011", "2011-02-03", "month first")]
    [InlineData("02/03/2011", "01/28/2011", "2011-02-03", "month first")]
    [InlineData("2011-02-03 00:00:00", "28 Jan 2011", "2011-02-03", "")]
    [InlineData("40577", "40571", "2011-02-03", "day number")]
    [InlineData("03-Feb-11", "28-Jan-11", "2011-02-03", "two digits")]
    [InlineData("31/02/2011", "28/01/2011", null, "is not a date")]
    [InlineData("Feb 2011", "28/01/2011", null, "is not a date")]
    public async Task A_date_is_read_as_it_was_saved_and_never_guessed_in_silence(
        string first,
        string second,
        string? read,
        string warning
    )
    {
        var run = await LoadCompaniesAsync($"1,A,Active,,,,,,,,,{first},,,,,,,", $"2,B,Active,,,,,,,,,{second},,,,,,,");

        var dates = (await Lake.RowsAsync(Layout.Entries)).Select(entry => (string?)entry["Incorporated"]);

        Assert.Equal([read, "2011-01-28"], dates.Take(2));
        Assert.Equal(
            warning == "" ? 0 : 1,
            run.Warnings.Count(said => said.Contains("IncorporationDate") && said.Contains(warning))
        );
    }

    [Fact]
    public async Task A_record_shows_its_whole_address_even_without_a_postcode()
    {
        await LoadCompaniesAsync("2,Oak Ltd,Active,,1 MILL LANE,,WEXLEY,,,,,,,,,,,QUILL & CO,4385");

        var shown = (await Lake.BiAsync("show", "company:2")).Expect(0).Out;

        Assert.Contains("C/O QUILL & CO, PO BOX 4385, 1 MILL LANE, WEXLEY", shown);
    }

    [Fact]
    public async Task A_retired_business_shows_its_last_values()
    {
        await LoadAsync(1, "C1", "V20");
        await LoadAsync(2, "C1");

        var shown = (await Lake.BiAsync("show", $"{Ubrn(2)}")).Expect(0).Out;

        Assert.Matches(@"Last value[\s\S]+TradingPostCode +EF3 4GH", shown);
    }

    private Task<RunReport> LoadCompaniesAsync(params string[] companies) =>
        Lake.LoadAsync(
            Lake.Delivery().Linking("C1 V10 V11 P1", "C2", "C3 P3").With("CH/companies.csv", [Header, .. companies])
        );
}
