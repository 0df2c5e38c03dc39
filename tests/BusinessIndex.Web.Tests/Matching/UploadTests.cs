using System.IO.Compression;
using System.Text;

namespace BusinessIndex.Web.Tests.Matching;

[Collection(nameof(MatchedRegister))]
public sealed class UploadTests(MatchedRegister register)
{
    private static readonly string[] Suppliers =
    [
        "Supplier,Postcode",
        "<b>Tagg</b> & Sons,AB1 2CD",
        "Red Lion,",
        "<script>alert(1)</script>,TR1 2LH",
    ];

    [Fact]
    public async Task In_a_browser_under_a_prefix_a_list_comes_back_as_the_command_gives_it()
    {
        await using var server = await TestServer.StartAsync(register.Lake, "serve.path-prefix=/register");
        var list = register.Lake.NewFile("suppliers.csv", Suppliers);
        var matched = Path.Join(register.Lake.NewFolder(), "matched.csv");
        (await register.BiAsync(list, "--out", matched)).Expect(0);

        var seen = server.UseInBrowser("Matching/use-upload.mjs", list);

        Assert.Equal("1 of 3 rows matched", (string?)seen["title"]);
        Assert.Equal("suppliers-matched.csv", (string?)seen["name"]);
        Assert.Equal(await File.ReadAllTextAsync(matched), ((string)seen["file"]!).TrimStart('\uFEFF'));
        Assert.Contains("has no column 'Firm'", (string?)seen["refusal"]);
        Assert.Contains("over 10 MB", (string?)seen["tooLarge"]);
    }

    [Fact]
    public async Task A_program_gets_the_file_and_nothing_of_a_list_is_kept_or_logged()
    {
        var temp = register.Lake.NewFolder();
        await using var server = await TestServer.StartAsync(
            register.Lake,
            $"temp-dir={temp}",
            "serve.log-requests=true"
        );
        var book = Path.Join(register.Lake.NewFolder(), "book.xlsx");
        (await register.BiAsync(register.Lake.NewFile("list.csv", Suppliers), "--out", book)).Expect(0);

        var answer = (await PostAsync(server, "secret.xlsx", await File.ReadAllBytesAsync(book))).Expect(200);
        var refusal = (await PostAsync(server, "secret.csv", Text("Secret spend", "12"))).Expect(400);

        Assert.Contains("secret-matched.csv", answer.Headers["Content-Disposition"]);
        Assert.Contains("\"match\",\"1000000000000010\"", answer.Body);
        Assert.Contains("Secret spend", refusal.Error);
        Assert.Empty(Directory.GetFiles(temp, "*", SearchOption.AllDirectories));
        Assert.Contains(server.Log, line => line.StartsWith("POST /match 200", StringComparison.Ordinal));
        Assert.DoesNotMatch("(?i)secret|tagg", string.Concat(server.Log));
    }

    [Fact]
    public async Task Each_limit_is_kept()
    {
        var rows = await PostAsync(register.Server, "rows.csv", Text(["Name", .. Enumerable.Repeat("Oxlip", 20_001)]));
        var blanks = await PostAsync(
            register.Server,
            "blanks.csv",
            Text(["Name,Town", .. Enumerable.Repeat(",", 20_000), "Oxlip,"])
        );
        var columns = await PostAsync(
            register.Server,
            "columns.csv",
            Text("Name" + string.Concat(Enumerable.Repeat(",x", 200)), "Oxlip")
        );
        var inflating = await PostAsync(register.Server, "book.xlsx", InflatingWorkbook());
        var bytes = await PostAsync(register.Server, "bytes.csv", new byte[11 << 20], "Expect: 100-continue");

        Assert.Contains("more than 20,000 rows", rows.Expect(413).Error);
        Assert.Contains("more than 20,000 rows", blanks.Expect(413).Error);
        Assert.Contains("more than 200 columns", columns.Expect(413).Error);
        Assert.Contains("unzips to more than 50 MB", inflating.Expect(413).Error);
        Assert.Contains("10", bytes.Expect(413).Body);
    }

    [Fact]
    public async Task A_workbook_with_a_stray_cell_in_its_far_corner_is_refused_before_its_rows_are_read()
    {
        var book = Path.Join(register.Lake.NewFolder(), "book.xlsx");
        (await register.BiAsync(register.Lake.NewFile("list.csv", Suppliers), "--out", book)).Expect(0);
        using (var zip = await ZipFile.OpenAsync(book, ZipArchiveMode.Update))
        {
            zip.GetEntry("xl/worksheets/sheet1.xml")!.Delete();
            await using var sheet = await zip.CreateEntry("xl/worksheets/sheet1.xml").OpenAsync();
            await sheet.WriteAsync(
                Text(
                    """<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>""",
                    """<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData></worksheet>"""
                )
            );
        }

        var refusal = await PostAsync(register.Server, "book.xlsx", await File.ReadAllBytesAsync(book));

        Assert.Contains("reaches to row 1,048,576 and column 16,384", refusal.Expect(400).Error);
    }

    [Fact]
    public async Task What_is_no_list_is_refused_in_words()
    {
        var parquet = Path.Join(register.Lake.NewFolder(), "list.parquet");
        (await register.BiAsync(register.Lake.NewFile("list.csv", Suppliers), "--out", parquet)).Expect(0);

        Assert.Contains(
            "Parquet",
            (await PostAsync(register.Server, "list.csv", await File.ReadAllBytesAsync(parquet))).Expect(400).Error
        );
        Assert.Contains("is empty", (await PostAsync(register.Server, "list.csv", [])).Expect(400).Error);
        Assert.Contains(
            "cannot be read",
            (await PostAsync(register.Server, "list.xlsx", Text("Name"))).Expect(400).Error
        );
        Assert.Contains("No file came", (await register.Server.PostAsync("/match", [])).Expect(400).Error);
    }

    [Fact]
    public async Task The_page_keeps_to_the_key_and_takes_none_in_its_address()
    {
        await using var server = await TestServer.StartAsync(register.Lake, "serve.api-key=a-key-that-is-long-enough");

        (await server.GetAsync("/match?key=a-key-that-is-long-enough")).Expect(401);
        (await PostAsync(server, "list.csv", Text(Suppliers))).Expect(401);
        (await PostAsync(server, "list.csv", Text(Suppliers), "X-API-Key: a-key-that-is-long-enough")).Expect(200);
    }

    private static byte[] Text(params string[] lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines));

    private static byte[] InflatingWorkbook()
    {
        var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            using var part = zip.CreateEntry("xl/workbook.xml", CompressionLevel.Fastest).Open();
            part.Write(new byte[51 << 20]);
        }

        return file.ToArray();
    }

    private static Task<Answer> PostAsync(TestServer server, string name, byte[] content, params string[] headers) =>
        server.UploadAsync(
            "/match",
            new MultipartFormDataContent
            {
                { new ByteArrayContent(content), "list", name },
                { new StringContent("csv"), "format" },
            },
            headers
        );
}
