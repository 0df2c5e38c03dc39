using BusinessIndex.Deliveries;
using static BusinessIndex.Tests.Lists.TestWorkbook;

namespace BusinessIndex.Tests.Lists;

public sealed class DeliveredWorkbookTests : InputTest
{
    private static readonly string RulingHeader = Row(1, "kind1", "ref1", "kind2", "ref2", "ruling", "notes");

    [Fact]
    public async Task The_lookup_may_be_a_workbook()
    {
        var book = Of(
            Row(1, "About this table"),
            Row(1, "TCN to SIC") + Row(3, "TCN", "SIC07") + Row(4, Number("100"), Number("1500"))
        );

        var delivery = await ConvertAsync(
            Lake.Delivery().Linking("C1 V2 P3").Without("LOOKUPS/lookup.csv").With("LOOKUPS/tcn.xlsx", book)
        );

        Assert.Equal(["100|01500"], await ValuesAsync(delivery.Facts(Source.Lookup)));
        Assert.Equal("LOOKUPS: tcn.xlsx: the sheet 'Sheet1' was read, and not 'Sheet0'.", SurveyWarnings[0]);
    }

    [Fact]
    public async Task Rulings_in_a_workbook_count_even_beside_a_csv_of_its_name()
    {
        var book = Of(RulingHeader + Row(2, "CH", Number("123"), "VAT", Number("868500288123"), "same", "a \"b\",\nc"));

        var delivery = await ConvertAsync(
            WithRulings(book).With("DECISIONS/review.csv", "kind1,ref1,kind2,ref2,ruling")
        );

        Assert.Equal(["1|00000123|3|868500288123|1"], await ValuesAsync(delivery.Facts(Source.Rulings)));
    }

    [Fact]
    public Task A_fault_in_a_workbook_is_told_by_its_row()
    {
        var rows = Row(2, "CH", "1", "VAT", "2", "", "two\nlines") + Row(5, "CH", "1", "VAT", "2", "maybe");

        return AssertRefusalAsync(ConvertAsync(WithRulings(Of(RulingHeader + rows))), "review.xlsx line 5", "'maybe'");
    }

    private TestDelivery WithRulings(byte[] book)
    {
        Set("links", "derive");
        return Lake.Delivery().Linking("C1 V2 P3").With("DECISIONS/review.xlsx", book);
    }
}
