using BusinessIndex.Queries;
using static BusinessIndex.Cli.Tests.Queries.LoadedCases;

namespace BusinessIndex.Cli.Tests.Queries;

[Collection(nameof(LoadedCases))]
public class ShowTests(LoadedCases cases)
{
    [Theory]
    [InlineData("1000000000000001", 1)]
    [InlineData("1,000,000,000,000,002", 2)]
    [InlineData("1000 0000 0000 0003", 3)]
    [InlineData("7000001", 1)]
    [InlineData(" sc 000002 ", 2)]
    [InlineData("Company: ip10067r", 3)]
    [InlineData("GB 200 0000 04000", 4)]
    [InlineData("200-0000-04", 4)]
    [InlineData("100/ab5", 5)]
    [InlineData("paye 100/AB2", 1)]
    public async Task References_are_taken_as_people_type_them(string typed, long ubrn) =>
        Assert.Equal(U + ubrn, Assert.Single(await cases.Fields.ShowAsync(typed)).Ubrn);

    [Theory]
    [InlineData(1, "BusinessName", "companies.csv:2")]
    [InlineData(1, "TradingStyle", "vat.csv:3")]
    [InlineData(1, "Turnover", "vat.csv:3 vat.csv:2")]
    [InlineData(1, "EmploymentBands", "paye.csv:3")]
    [InlineData(1, "Address2", "")]
    [InlineData(2, "Address1", "vat.csv:4")]
    [InlineData(2, "IndustryCode", "vat.csv:4")]
    [InlineData(2, "LegalStatus", "companies.csv:3")]
    [InlineData(3, "IndustryCode", "paye.csv:4 tcn-to-sic-mapping.csv:3")]
    [InlineData(3, "TradingStatus", "paye.csv:4")]
    [InlineData(4, "BusinessName", "paye.csv:5")]
    [InlineData(4, "LegalStatus", "paye.csv:5")]
    [InlineData(5, "LegalStatus", "")]
    [InlineData(9, "BusinessName", "companies.csv:6")]
    public async Task Each_field_names_the_records_that_gave_it(long ubrn, string column, string places)
    {
        var field = (await cases.Fields.ShowAsync(U + ubrn))[0].Fields.Single(field => field.Column == column);

        Assert.Equal(places, string.Join(' ', field.From.Select(record => $"{record.File}:{record.Line}")));
    }

    [Fact]
    public async Task People_get_bands_in_words_and_scripts_get_the_entry()
    {
        var text = (await cases.Fields.BiAsync("show", "GB", "200", "0000", "01000")).Expect(0).Out;
        var entry = (await cases.Fields.ShowAsync(U + 1))[0].Entry!;

        Assert.Matches(@"Turnover +B \(£100k to £250k\) +VAT vat.csv line 3 \+ VAT vat.csv line 2", text);
        Assert.Matches(@"EmploymentBands +C \(2 to 4 jobs\) +PAYE paye.csv line 3", text);
        Assert.Matches(@"PAYE 100AB1 +paye.csv line 2", text);
        Assert.Equal(
            ("\"OAK\", ASH & ÉLM LTD", "[200000001000,200000002000]"),
            ((string?)entry["BusinessName"], entry["VatRefs"]!.ToJsonString())
        );
    }

    [Fact]
    public async Task A_link_without_records_is_live_and_says_why_it_has_no_entry()
    {
        var text = (await cases.Fields.BiAsync("show", "07000010")).Expect(0).Out;

        Assert.Contains("without an entry", text);
        Assert.Matches("CH 07000010 +none was delivered", text);
    }

    [Theory]
    [InlineData(5, "live", "01 new, 02 retired 6, 03 returned")]
    [InlineData(6, "live", "01 new, 02 changed, 02 absorbed 5, 03 changed")]
    [InlineData(7, "retired", "01 new, 02 changed, 02 spun-off 13, 03 retired")]
    [InlineData(13, "retired", "02 new 7, 03 retired")]
    public async Task History_runs_across_releases(long ubrn, string status, string story)
    {
        var business = Assert.Single(await cases.Identity.ShowAsync(U + ubrn));

        Assert.Equal((status, story), (business.Status, business.Story()));
    }

    [Fact]
    public async Task A_change_gives_its_rule_and_both_values()
    {
        var change = (await cases.Identity.ShowAsync(U + 6))[0].History[1];

        Assert.Equal("company", change.Rule);
        Assert.Equal(
            [
                new ColumnChange("Turnover", "A", "B"),
                new ColumnChange("VatRefs", "106", "105, 106"),
                new ColumnChange("TurnoverThousands", "60", "120"),
                new ColumnChange("OtherNames", "TRADER 106", "TRADER 105, TRADER 106"),
            ],
            change.Columns
        );
    }

    [Theory]
    [InlineData("105", 5, "VAT 105")]
    [InlineData("107", 13, "VAT 107")]
    [InlineData("101", 1, "VAT 101, which it no longer has")]
    public async Task A_reference_leads_to_whoever_had_it_last(string typed, long ubrn, string reason)
    {
        var business = Assert.Single(await cases.Identity.ShowAsync(typed));

        Assert.Equal((U + ubrn, reason), (business.Ubrn, Assert.Single(business.FoundBy)));
    }

    [Theory]
    [InlineData("7000099", 1, "delivered (companies.csv, line 8), but no link names it")]
    [InlineData("1000000000000011", 1, "No business, live or retired")]
    [InlineData("99999999999999999999999", 1, "No business, live or retired")]
    [InlineData("vat:7000001", 1, "No business, live or retired")]
    [InlineData("o'neill; --", 1, "use 'bi search'")]
    [InlineData(" ", 2, "is not a reference")]
    public async Task What_is_not_there_is_said_plainly(string typed, int exitCode, string message) =>
        Assert.Contains(message, (await cases.Fields.BiAsync("show", typed)).Expect(exitCode).Error);
}
