using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace BusinessIndex.Tests.Reports;

public class ReportPageTests
{
    [Theory]
    [InlineData("published", "March 2026 is published", "Readers now get 7,020,000 entries.", "What to do: Nothing.")]
    [InlineData("first", "January 2026 is published", "the first month", "every business is a birth")]
    [InlineData(
        "held",
        "March 2026 is held",
        "readers still get February 2026. 1 figure is over the limit: VAT fell by 50%",
        "--accept"
    )]
    [InlineData(
        "accepted",
        "March 2026 is published",
        "accepted with 1 figure over the limit: VAT fell by 50%",
        "Tell the users"
    )]
    [InlineData(
        "unfinished",
        "March 2026 is published, with work left",
        "The alias was not moved.",
        "makes no second release"
    )]
    [InlineData("checked", "March 2026 passed its check", "published nothing", "bi run")]
    [InlineData("unchanged", "March 2026 is unchanged", "no new one", "--force")]
    [InlineData(
        "refused",
        "March 2026 was refused",
        "VAT/vat.csv has no column vatref.",
        "Correct what the message names"
    )]
    [InlineData("failed", "The run failed", "Nothing was published. The disk is full.", "run the same command again")]
    [InlineData("imported", "The import of links is published", "7,000,000 links came in", "Load the next month")]
    [InlineData(
        "held-import",
        "The import of links is held",
        "2 rows repeat a UBRN.",
        "the lowest UBRN keeps each link"
    )]
    [InlineData(
        "after-import",
        "March 2026 is published",
        "the first month",
        "7,020,000 entries in the imported links to 7,030,000"
    )]
    public void Every_ending_has_its_verdict_and_advice(string ending, string title, string first, string second)
    {
        var page = SampleReports.Page(ending);

        Assert.Contains($"<h1>{title}</h1>", page);
        Assert.Contains(first, TextOf(page));
        Assert.Contains(second, TextOf(page));
        Assert.DoesNotMatch(@"NaN|Infinity|∞|=""-\d", page);
    }

    [Theory]
    [InlineData(
        "published",
        "verdict headlines gates sources matching movements profile trend rejects steps details files"
    )]
    [InlineData("first", "verdict headlines gates sources matching movements profile rejects steps details files")]
    [InlineData("refused", "verdict trend details")]
    [InlineData("failed", "verdict details")]
    public void The_verdict_comes_first_and_only_what_was_reached_follows(string ending, string parts) =>
        Assert.Equal(
            parts,
            string.Join(
                ' ',
                Regex.Matches(SampleReports.Page(ending), " id=\"([a-z]+)\"").Select(match => match.Groups[1].Value)
            )
        );

    [Theory]
    [InlineData("Entries 7,020,000 +10,000 (0.14%) on Feb 2026")]
    [InlineData("CH <0.01% 120 of 5,500,120 pass")]
    [InlineData("LOOKUPS 0.83% 5 of 600 not judged")]
    [InlineData("VAT 50% 1,300,000 of 2,600,000 over")]
    [InlineData("Companies House 5,500,123 100 20 5,500,003 +1 (<0.01%)")]
    [InlineData("98.5% kept their UBRN")]
    [InlineData("Merges gone into another business −20,000")]
    [InlineData("I · insolvent 198,500 −500")]
    [InlineData("Construction 800,000 0")]
    [InlineData("Other codes 7 0")]
    [InlineData("Mar 2026 not published 7,020,000 101,000 95,000 Feb 2026 7,010,000")]
    [InlineData("wrong number of fields 100 rows CH/part1.csv, line 1234: 54 fields, not 55")]
    [InlineData("Convert 40.0 s")]
    public void Figures_stand_beside_their_names(string row) =>
        Assert.Contains(row, TextOf(SampleReports.Page("held")));

    [Fact]
    public void A_band_that_emptied_is_still_listed() =>
        Assert.Contains(
            "O · 500 jobs or more 0 −77",
            TextOf(BusinessIndex.Reports.ReportPage.Render(SampleReports.Month(2), [SampleReports.Month(1)]))
        );

    [Fact]
    public void Delivered_text_stays_text()
    {
        var page = SampleReports.Page("markup");

        Assert.DoesNotContain("<img", page);
        Assert.DoesNotContain(page, c => c is '\0' or '\u202E');
        Assert.Contains(SampleReports.Markup, TextOf(page));
    }

    [Fact]
    public void The_page_is_the_same_in_any_locale()
    {
        var expected = SampleReports.Page("held");
        CultureInfo.CurrentCulture = new("de-DE");

        Assert.Equal(expected, SampleReports.Page("held"));
    }

    private static string TextOf(string page) =>
        WebUtility.HtmlDecode(
            Regex.Replace(
                Regex.Replace(page[page.IndexOf("<body>", StringComparison.Ordinal)..], "<[^>]*>", " "),
                @"\s+",
                " "
            )
        );
}
