using System.Text;
using BusinessIndex.Converting;
using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;

namespace BusinessIndex.Tests.Converting;

public sealed class ConvertedDeliveryTests : InputTest
{
    private const string Vat = TestDelivery.VatHeader + "\n1,A,0,2,,,5\n";
    private const string Link = "{\"VAT\":[1]}\n";

    [Fact]
    public async Task Links_may_be_added_later_and_are_no_delivered_files()
    {
        Set("sources", "ch");
        var companies = await ConvertAsync(Lake.Delivery().Linking("C1", "C2"));
        await Lake.Lake.WriteAsync("SCRATCH/a", [.. "{\"CH\":[\"1\"]}\n{\"CH\":[\"2\"]}\n"u8], default);
        await Lake.Lake.WriteAsync("SCRATCH/b", content: [], default);

        var linked = await Lake.HostAsync(
            (host, runId) => companies.WithLinksAsync(host, runId, ["SCRATCH/a", "SCRATCH/b"])
        );

        Assert.Empty(companies.Facts(Source.Links));
        Assert.Equal(["CH", "VAT", "PAYE", "LINKS", "LOOKUPS"], linked.Reports().Keys);
        Assert.Equal([2, 0, 0, 2, 0], linked.Reports().Values.Select(source => source.Loaded));
        Assert.Empty(linked.Reports()["LINKS"].Files);
        Assert.Equal(["|L|00000001||", "|L|00000002||"], await ValuesAsync(linked.Facts(Source.Links)));
    }

    [Fact]
    public async Task Each_field_is_counted_where_it_can_be_read()
    {
        var files = Lake.Delivery()
            .Linking("C1 P1")
            .With("VAT/a.csv", TestDelivery.VatHeader, "1,A,0,2,AB1 2CD,47110,5", "2,B,?,,,47110,lots", ",C,0,2,X,1,1")
            .With("VAT/b.csv", TestDelivery.VatHeader, "3,C,,,,,0");

        var delivery = await ConvertAsync(files);

        Assert.Equal("deathcode 1, status 1, name1 3, postcode 1, sic92 2, turnover 2", Given(delivery, Source.Vat));
        Assert.Equal(
            "deathcode 1, status 1, name1 1, postcode 1, stc 1, jobs_lastupd 1, mar_jobs to dec_jobs 1",
            Given(delivery, Source.Paye)
        );
        Assert.Equal(1, delivery.Filled(Source.Companies)["RegAddress.PostCode"]);
        Assert.Equal(0, delivery.Filled(Source.Companies)["RegAddress.County"]);
    }

    [Theory]
    [InlineData("VAT/vat.csv", Vat + "2,B,0", 3)]
    [InlineData("VAT/vat.csv", Vat + "2,B,0,2,,,\"5", 3)]
    [InlineData("VAT/vat.csv", Vat + "2,B,0,2,,,5", 0)]
    [InlineData("VAT/vat.csv", Vat + "2,B,0\n", 0)]
    [InlineData("LINKS/links.json", Link + "{\"VAT\":[2", 2)]
    [InlineData("LINKS/links.json", Link + "{\"VAT\":[2]}", 0)]
    [InlineData("LINKS/links.json", "{\n\"VAT\":1\n}\n{\n\"VAT\":2,\n", 4)]
    public async Task A_file_that_ends_inside_a_record_is_cut_short(string path, string text, int line)
    {
        var delivery = await ConvertAsync(Lake.Delivery().Linking("V1").With(path, Encoding.UTF8.GetBytes(text)));

        var expected = new CutFile(path.Split('/')[0], $"{path.Split('/')[1]} ends in the middle of line {line}.");
        Assert.Equal(line == 0 ? [] : [expected], delivery.CutShort);
    }

    [Theory]
    [InlineData("VAT/vat.csv", 300, 40)]
    [InlineData("VAT/vat.csv", 300, 300_000)]
    [InlineData("LINKS/links.json", 4096, 4096)]
    public async Task A_block_of_nuls_is_a_hole_whatever_rows_it_leaves(string path, int start, int length)
    {
        var month = Lake.Delivery().Linking(Enumerable.Range(1, 200).Select(number => $"V{number}"));
        var text = await File.ReadAllBytesAsync(month[path]);
        month.With(path, [.. text[..start], .. new byte[length], .. text[Math.Min(text.Length, start + length)..]]);

        var delivery = await ConvertAsync(month);

        var line = text[..start].Count(sign => sign == '\n') + 1;
        var hole = $"has {Figures.Count(length)} NUL bytes in place of its text on line {line},";
        Assert.Contains(hole, delivery.CutShort[0].Finding, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("0,2,,,5\n")]
    public Task A_hole_that_took_the_header_is_the_cause_of_the_refusal(string rest)
    {
        var month = Lake.Delivery()
            .Linking("V1")
            .With("VAT/more.csv", [.. new byte[512], .. Encoding.UTF8.GetBytes(rest)]);

        return AssertRefusalAsync(ConvertAsync(month), "more.csv has 512 NUL bytes");
    }

    [Fact]
    public async Task Nuls_that_pad_values_are_dropped_with_a_warning()
    {
        var rows = Enumerable.Range(1, 3).Select(number => $"{number},{"Oak".PadRight(105, '\0')},0,2,,,5");

        var delivery = await ConvertAsync(
            Lake.Delivery().Linking("V1").With("VAT/vat.csv", [TestDelivery.VatHeader, .. rows])
        );

        Assert.Empty(delivery.CutShort);
        Assert.StartsWith(
            "VAT: vat.csv line 2: NUL bytes were dropped",
            Assert.Single(SurveyWarnings),
            StringComparison.Ordinal
        );
    }

    private static string Given(ConvertedDelivery delivery, Source source)
    {
        var given = delivery.Filled(source).Where(column => column.Value > 0);
        return string.Join(", ", given.Select(column => $"{column.Key} {column.Value}"));
    }
}
