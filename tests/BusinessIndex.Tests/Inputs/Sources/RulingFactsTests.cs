using BusinessIndex.Converting;
using BusinessIndex.Deliveries;

namespace BusinessIndex.Tests.Sources;

public sealed class RulingFactsTests : InputTest
{
    private const string Header = "kind1,ref1,kind2,ref2,name,ruling";

    [Theory]
    [InlineData(Header, "CH,123,VAT,GB 45,Oak,same", "VAT,45,PAYE,1/a,Ash,different")]
    [InlineData("Kind A;Reference A;Kind B;Reference B;Decision", "company;123;vat;45;Yes", "Vat;45;paye;1A;no")]
    [InlineData(
        "same,source_dataset_l,unique_id_l,source_dataset_r,unique_id_r",
        "1.0,ch,123,vat,45",
        "0,vat,45,paye,1A"
    )]
    [InlineData(Header, "CH,9,VAT,8.685E+11,Elm,", "CH,123,VAT,45,,SAME", "CH,9,VAT,7", Header, "VAT,45,PAYE,1A,,d")]
    [InlineData(Header, "CH,9,VAT,7,Elm,NA", "CH,123,VAT,45,,match", "VAT,45,PAYE,1A,,not the same")]
    public async Task Rulings_are_read_as_people_write_them_and_blank_ones_are_no_rows(params string[] lines)
    {
        var delivery = await ConvertRulingsAsync(lines);

        Assert.Equal(["1|00000123|3|45|1", "3|45|4|1A|0"], await ValuesAsync(delivery.Facts(Source.Rulings)));
        Assert.Equal(2, delivery.Reports()["DECISIONS"].Read);
    }

    [Theory]
    [InlineData("CH,1,VAT,2,,maybe", "the ruling is 'maybe'")]
    [InlineData("CH,1,tax,2,,same", "kind2 is 'tax'")]
    [InlineData("CH,,VAT,2,,same", "ref1 is blank")]
    [InlineData("CH,1,VAT,8.685E+11,,same", "a spreadsheet lost")]
    [InlineData("CH,1,VAT,2,same", "5 fields, not 6")]
    [InlineData("CH,1,VAT,2,Oak, Ash,same", "7 fields, not 6")]
    [InlineData("CH,1,VAT,2,\"Oak,same", "a quote never closes")]
    public Task A_ruling_that_cannot_be_read_refuses_the_delivery(string row, string cause) =>
        AssertRefusalAsync(ConvertRulingsAsync(Header, row), "rulings.csv line 2", cause);

    private Task<ConvertedDelivery> ConvertRulingsAsync(params string[] lines)
    {
        Set("links", "derive");
        return ConvertAsync(Lake.Delivery().Linking("C1 V2 P3").With("DECISIONS/rulings.csv", lines));
    }
}
