using System.IO.Compression;
using System.Text;
using BusinessIndex.Configuration;
using BusinessIndex.Lists;
using BusinessIndex.Tests.Deliveries;
using BusinessIndex.Text;

namespace BusinessIndex.Tests.Lists;

public sealed class CsvListTests : ListTest
{
    [Theory]
    [InlineData("Firm,Place\nOak,Ely\nAsh,Rye\n", "")]
    [InlineData("\uFEFFFirm;Place\r\n\r\nOak;Ely\r\nAsh;Rye\r\n;\r\n", "")]
    [InlineData("Firm\tPlace\rOak\tEly\rAsh\tRye", "")]
    [InlineData("sep=^\nFirm^Place\nOak^Ely\nAsh^Rye\n", "")]
    [InlineData("Firm\u0001Place\nOak\u0001Ely\nAsh\u0001Rye\n", "")]
    [InlineData("Firm|Place\n----|-----\nOak|Ely\nAsh|Rye\n\n(2 rows affected)\n", "")]
    [InlineData("Firm,Place\n=\"Oak\",Ely\n \"Ash\" , Rye\n", "")]
    [InlineData("Our suppliers\nMarch\n\nFirm,Place\nOak,Ely\nAsh,Rye\n", "line 4: what stands above")]
    [InlineData("Suppliers, in March;\n;\nFirm;Place\nOak;Ely\nAsh;Rye\n", "('Suppliers, in March')")]
    [InlineData("Firm,Place\nOak,\"Ely\nAsh,Rye\n", "line 2: a quote never closes")]
    public async Task A_list_with_headings_that_are_new_to_us_is_read_however_it_was_saved(string csv, string warning)
    {
        using var list = await OpenAsync(csv);

        Assert.Equal("Firm|Place/Oak|Ely/Ash|Rye", await WholeAsync(list));
        Assert.Equal(warning == "" ? 0 : 1, list.Warnings.Count);
        Assert.Contains(warning, string.Concat(list.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Firm\nOak, Ash & Co\nElm\n\"Yew, Fir\"\n", "Firm/Oak, Ash & Co/Elm/Yew, Fir", "")]
    [InlineData("Name\nOak, Ash\nElm, Yew\n", "Name/Oak, Ash/Elm, Yew", "")]
    [InlineData("Our suppliers\nName\nOak\n", "Name/Oak", "taken for a title")]
    [InlineData("Firm\nOak\n\n\"\"\n--\nAsh\n", "Firm/Oak///--/Ash", "")]
    [InlineData("07000001\nSC012345\n", "/07000001/SC012345", "without a header")]
    [InlineData("Oak Ltd,ZE1 2AB\nAsh,\n", "|/Oak Ltd|ZE1 2AB/Ash|", "without a header")]
    [InlineData("Firm,Kind\nOak,Name\nAsh,Other\n", "Firm|Kind/Oak|Name/Ash|Other", "")]
    [InlineData(",Name,,Name\n0,Oak,x,y\n,,,\n1,,z,\n", "|Name||Name/0|Oak|x|y/|||/1||z|", "")]
    [InlineData("Name,Town\n\"1\",Oak,Ely\n\"2\",Ash,Rye\n", "|Name|Town/1|Oak|Ely/2|Ash|Rye", "as R writes")]
    [InlineData("Name,Town\nOak\nAsh,Rye\n", "Name|Town/Oak|/Ash|Rye", "line 2: the row has fewer")]
    [InlineData(
        "Name,Town\nOak,Ash,Elm,Ely\nYew,Rye\n",
        "Name|Town||/Oak|Ash|Elm|Ely/Yew|Rye||",
        "line 2: the row has more"
    )]
    [InlineData("\"The\nfirm\",Town\n\"Oak\nAsh\",Ely\n", "The\nfirm|Town/Oak\nAsh|Ely", "")]
    [InlineData("Name,Town\n\"Oak \\\"A\\\", Ash\",Ely\n", "Name|Town/Oak \"A\", Ash|Ely", "backslash")]
    [InlineData("Name,Town\n", "Name|Town", "")]
    public async Task A_list_comes_back_whole_whatever_its_shape(string csv, string whole, string warning)
    {
        using var list = await OpenAsync(csv, "name");

        Assert.Equal(whole, await WholeAsync(list));
        Assert.Equal(warning == "" ? 0 : 1, list.Warnings.Count);
        Assert.Contains(warning, string.Concat(list.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Encodings_and_packing_are_those_of_a_delivery()
    {
        const string Csv = "Name;Town\nCafé;Ely\n";
        var utf8 = Encoding.UTF8.GetBytes(Csv);
        byte[][] files =
        [
            CodePages.Windows1252.GetBytes(Csv),
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Csv)],
            Packed.Gzip(utf8),
            Packed.Zip(CompressionLevel.Fastest, ("list.csv", utf8)),
        ];
        foreach (var file in files)
        {
            using var list = await OpenAsync(file, "upload");
            Assert.Equal("Name|Town/Café|Ely", await WholeAsync(list));
        }

        await File.WriteAllBytesAsync(Folder["dos.csv"], CodePages.Find("cp850")!.GetBytes(Csv));
        var settings = Settings.Defaults.With("source.encoding", "cp850");
        using var named = await ListReader.OpenAsync(Folder["dos.csv"], [], settings, default);
        Assert.Equal("Name|Town/Café|Ely", await WholeAsync(named));
    }

    [Fact]
    public async Task A_column_is_found_by_any_of_its_headings_as_loosely_as_in_a_delivery()
    {
        using var list = await OpenAsync("t.Company_Number,t.post code,t.Name,t.NAME\n1,2,3,4\n");

        Assert.Equal(0, list.Find("CompanyNo", "CompanyNumber"));
        Assert.Equal(1, list.Require("PostCode"));
        Assert.Null(list.Find("UBRN"));
        Assert.Empty(list.Warnings);
        Assert.Equal(2, list.Find("name"));
        Assert.Contains("several columns are headed t.Name", Assert.Single(list.Warnings), StringComparison.Ordinal);
        await AssertRefusedAsync(Task.Run(() => list.Require("UBRN", "id")), "no column UBRN or id", "t.post code");
    }

    [Fact]
    public async Task A_word_for_no_value_takes_a_name_away_only_in_a_list_that_writes_it()
    {
        using var list = await OpenAsync("Name,Code\nNAN,N/A\nNULL,NULL\n#N/A,=\"001\"\n");

        var rows = await list.ReadAsync(default).ToListAsync();

        Assert.Equal(["NAN", null, null], rows.Select(row => row.Text(0)));
        Assert.Equal([null, null, "001"], rows.Select(row => row.Code(1)));
        Assert.Equal(["NULL", "NULL"], rows[1].Cells);
        Assert.Equal(2, list.Warnings.Count);
    }

    [Fact]
    public async Task A_number_keeps_its_digits_and_a_row_names_its_line()
    {
        using var list = await OpenAsync("A;B\n0,25;1000000000000707\n\n-1.5E+3;soon;x\n");

        var rows = await list.ReadAsync(default).ToListAsync();

        Assert.Equal([0.25m, 1000000000000707m, -1500m], [rows[0].Number(0), rows[0].Number(1), rows[1].Number(0)]);
        Assert.Equal([null, "the row has more values than the header has columns"], rows.Select(row => row.Fault));
        await AssertRefusedAsync(Task.Run(() => rows[1].Number(1)), "list.csv line 4: B is 'soon'");
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(" \n,,\n", "is empty")]
    [InlineData("%PDF-1.7", "is a PDF")]
    [InlineData("[{\"name\":\"Oak\"}]", "is JSON")]
    public Task A_file_that_is_no_list_is_refused(string content, string cause) =>
        AssertRefusedAsync(OpenAsync(content), "list.csv", cause);

    [Fact]
    public Task A_missing_file_is_named() =>
        AssertRefusedAsync(
            ListReader.OpenAsync(Folder["no.csv"], [], Settings.Defaults, default),
            "no.csv' does not exist"
        );

    [Fact]
    public async Task An_upload_leaves_no_copy_behind()
    {
        var settings = Settings.Defaults.With(LoadSettings.TempFolder.Key, Folder.Path);
        (await ListReader.OpenAsync(new MemoryStream("A\n1\n"u8.ToArray()), "a.csv", [], settings, default)).Dispose();
        await AssertRefusedAsync(ListReader.OpenAsync(new MemoryStream(), "b.csv", [], settings, default));

        Assert.Empty(Directory.GetFileSystemEntries(Folder.Path));
    }
}
