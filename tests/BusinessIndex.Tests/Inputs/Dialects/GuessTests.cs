using System.Text;
using BusinessIndex.Deliveries;

namespace BusinessIndex.Tests.Dialects;

/// <summary>No value is dropped or guessed at without a line in the report.</summary>
public sealed class GuessTests : DialectTest
{
    [Theory]
    [InlineData("2025-05-31T23:00:00Z", "2|202506", "British Summer Time")]
    [InlineData("2025-08-31 23:00:00.000+00", "3|202509", "British Summer Time")]
    [InlineData("Sat May 31 23:00:00 UTC 2025", "2|202506", "British Summer Time")]
    [InlineData("2025-05-31T23:00:00+01:00", "202505", "picks no count of jobs")]
    [InlineData("2025-05-31T22:00:00Z", "202505", "picks no count of jobs")]
    [InlineData("Jan25", "202501", "picks no count of jobs")]
    [InlineData("44347", "2|202506", "counts from 1904")]
    [InlineData("45809", "2|202506", "a spreadsheet's day number (")]
    [InlineData("25-Jun", "2|202506", "read as the year")]
    [InlineData("03/06/2025", "2|202506", "no date in the file shows")]
    [InlineData("01/06/2025", "2|202506", "")]
    [InlineData("2025-06-01T00:00:00+01:00", "2|202506", "")]
    [InlineData("Dec24", "202412", "dec_jobs is negative")]
    public async Task A_date_of_jobs(string date, string facts, string warning)
    {
        var read = await ReadPayeAsync(Paye, $"1A,Oak,0,2,,100,{date},1,2,3,-4");

        Assert.EndsWith($"|{facts}", Assert.Single(read.Records), StringComparison.Ordinal);
        AssertTold(warning, read.Warnings);
    }

    [Fact]
    public async Task One_day_number_that_ends_a_month_does_not_move_the_others_to_1904()
    {
        var read = await ReadPayeAsync(Paye, "1A,Oak,0,2,,100,45808,1,2,3,4", "2A,Ash,0,2,,100,45809,1,2,3,4");

        Assert.Equal(["202505", "202506"], read.Records.Select(record => record[^6..]));
    }

    [Theory]
    [InlineData("47.11", "47110", "47.11 is 47110")]
    [InlineData("01.50", "01500", "47.11 is 47110")]
    [InlineData("1.5", "01500", "47.11 is 47110")]
    [InlineData("47.79/1", "47791", "47.11 is 47110")]
    [InlineData("\"47,110\"", "47110", "47.11 is 47110")]
    [InlineData("1500.0", "01500", "")]
    [InlineData("47", "00047", "neither four digits nor five")]
    [InlineData("-1", "", "is negative")]
    [InlineData("shops", "", "is not a number")]
    public async Task An_industry_code_of_the_lookup(string written, string code, string warning)
    {
        var month = Lake.Delivery().Linking("C1 V1 P1").With("LOOKUPS/lookup.csv", "TCN,SIC07", $"100,{written}");

        var delivery = await ConvertAsync(month);

        Assert.Equal([$"100|{code}"], await ValuesAsync(delivery.Facts(Source.Lookup)));
        AssertTold(warning, string.Concat(delivery.Warnings));
    }

    [Theory]
    [InlineData("1,Oak,,0,2,ZE1 2AB_x000D_,47110,5_x000D_", "ZE1 2AB|", "_x000D_, was read as the character")]
    [InlineData("1,\"Oak_x000D_\nAsh\",,0,2,,47110,5", "OAK\nASH|", "_x000D_, was read as the character")]
    [InlineData("1,\"Oak \"A\" Ash\",,0,2,,47110,5", "OAK \"A\" ASH|", "was not doubled")]
    [InlineData("1,Oak,None,0,2,,47110,5", "|None|", "may be a word for no value")]
    [InlineData("1,Oak,,0,2,,47110,99.9", "|99", "turnover has a fraction")]
    [InlineData("1,Oak,,0,2,,47110,£120", "|120", "turnover has a pound sign")]
    [InlineData("1,Oak,,0,2,,47110,1E+30", "|10000000000000", "turnover is too large")]
    [InlineData("1,Oak,,0,2,,47110;56101,5", "|47110", "sic92 is not a plain code")]
    [InlineData("1,Oak,,0,2,,47.1,5", "|47", "sic92 does not start with four or five digits")]
    [InlineData("4.0000002E11,Oak,,0,2,,47110,5", "400000020000|", "vatref had been reformatted")]
    [InlineData("GB 001,Oak,,0,2,,47110.0,\"1,200.00\"", "|1200", "")]
    public async Task A_traders_value(string row, string facts, string warning)
    {
        var read = await ReadVatAsync(Vat, row);

        AssertMentions(Assert.Single(read.Records), facts);
        AssertTold(warning, read.Warnings);
    }

    [Theory]
    [InlineData("1,Oak,Open,,,,,,,None Supplied", "CompanyStatus is not a known")]
    [InlineData("1,Oak,Active,,,,,,,Shops", "SICCode.SicText_1 is not a number")]
    [InlineData("Total,,,,,,,,,", "CompanyNumber does not look like a reference")]
    [InlineData("1,Oak,Active,,,,,,,None Supplied", "")]
    public async Task A_companys_value(string row, string warning) =>
        AssertTold(
            warning,
            (await ReadAsync("CH", Encoding.UTF8.GetBytes($"{TestDelivery.CompanyHeader}\n{row}\n"))).Warnings
        );

    [Theory]
    [InlineData("[List]", 1, "")]
    [InlineData("[Record]", 1, "")]
    [InlineData("Table", 1, "")]
    [InlineData("<chr [2]>", 1, "")]
    [InlineData("[nan]", 0, "read as no reference")]
    [InlineData("pending", 0, "does not look like a reference")]
    [InlineData("1A_x000D_", 0, "_x000D_")]
    public async Task A_links_value(string paye, int setAside, string warning)
    {
        var month = Lake.Delivery().Linking("C1 V1 P1").With("LINKS/links.json", "CH,PAYE", $"1,{paye}", "2,2A");

        var delivery = await ConvertAsync(month);

        Assert.Equal(setAside, delivery.Reports()["LINKS"].Rejected);
        AssertTold(warning, string.Concat(delivery.Warnings));
    }

    [Fact]
    public async Task A_clusters_second_ubrn_and_a_word_for_no_cluster()
    {
        var month = Lake.Delivery()
            .Linking("V1")
            .With("LINKS/links.json", "cluster_id,VAT,UBRN", "a,1,7", "a,2,8", "-1,3,");

        AssertMentions(string.Concat((await ConvertAsync(month)).Warnings), "several UBRNs", "read as no cluster");
    }

    [Fact]
    public async Task Rows_above_the_header()
    {
        var read = await ReadVatAsync("sep=,", "1,Oak,,0,2,,47110,5", ",,", Vat, "2,Ash,,0,2,,47110,5");

        AssertTold("the header is on line 4, so 1 line of text above it", read.Warnings);
    }

    [Theory]
    [InlineData("vat[{0}]")]
    [InlineData("'VAT 2026.1'[{0}]")]
    [InlineData("vat::{0}")]
    [InlineData("{0}_x000D_")]
    public async Task A_heading_is_known_inside_what_a_tool_put_around_it(string form)
    {
        var header = Vat.Split(',').Select(heading => form.Replace("{0}", heading, StringComparison.Ordinal));

        Assert.Single((await ReadVatAsync(string.Join(',', header), "1,Oak,,0,2,,47110,5")).Records);
    }

    [Fact]
    public async Task A_heading_that_is_nearly_right_is_quoted()
    {
        await AssertRefusalAsync(
            ReadVatAsync(Vat.Replace("turnover", "Sum of turnover", StringComparison.Ordinal)),
            "'Sum of turnover'"
        );
        await AssertRefusalAsync(ReadVatAsync("vatref (vat),name1 (vat)"), "'vatref (vat)'");
    }

    /// <param name="warning">Empty if there must be none.</param>
    private static void AssertTold(string warning, string warnings) =>
        Assert.True(warning == "" ? warnings == "" : warnings.Contains(warning, StringComparison.Ordinal), warnings);
}
