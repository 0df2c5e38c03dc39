using System.IO.Compression;
using BusinessIndex.Web.Tests.Box;

namespace BusinessIndex.Web.Tests.Pages;

[Collection(nameof(VariedRegister))]
public sealed class ResultsFileTests(VariedRegister register)
{
    [Fact]
    public async Task A_large_download_has_every_hit_in_the_order_of_the_command()
    {
        var listed = await register.Lake.TableAsync("search", "bakery", "--select", "UBRN");

        var rows = await register.DownloadAsync("q=bakery");

        Assert.Equal(VariedRegister.Bakeries, rows.Count);
        Assert.Equal(listed.Skip(1), rows.Select(row => row[0]));
    }

    [Fact]
    public async Task The_CSV_starts_as_it_always_has_and_goes_on_with_the_address()
    {
        var answer = (await register.Server.GetAsync("/results.csv?q=acmk")).Expect(200);

        Assert.StartsWith("\"UBRN\",", answer.Body, StringComparison.Ordinal);
        Assert.Contains("\"10231623\",\"7 FORGE YARD\",\"\",\"ISLINGTON\"", answer.Body);
        Assert.Equal("1", answer.Headers["X-Total-Count"]);
    }

    [Fact]
    public async Task The_workbook_has_identifiers_as_text()
    {
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        using var workbook = new ZipArchive(
            new MemoryStream(await client.GetByteArrayAsync($"{register.Server.Url}/results.xlsx?q=acmk"))
        );
        using var sheet = new StreamReader(workbook.GetEntry("xl/worksheets/sheet1.xml")!.Open());

        Assert.Matches("""inlineStr"[^>]*><is><t[^>]*>1000000000\d{6}<""", await sheet.ReadToEndAsync());
    }
}
