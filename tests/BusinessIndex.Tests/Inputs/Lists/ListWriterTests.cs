using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using BusinessIndex.Configuration;
using BusinessIndex.Lists;
using BusinessIndex.Sql;

namespace BusinessIndex.Tests.Lists;

public sealed class ListWriterTests : ListTest
{
    private const string Query = """
        FROM (VALUES
            (1000000000000707, '07000001', '=1+2 CAFÉ', -5::HUGEINT, 0.000000001::DOUBLE, DATE '2011-02-03', true, ['a', 'b']),
            (NULL, NULL, NULL, NULL, NULL, DATE '1856-02-03', NULL, NULL),
            (1, '-12.50', '-x', 0, 2.5, NULL, false, [])
        ) t(UBRN, CompanyNo, Name, Sum, Prn, Born, Late, Codes)
        """;

    public static TheoryData<string> Names => ["a.csv", "a.xlsx", "a.parquet"];

    [Fact]
    public async Task Csv_has_a_mark_for_excel_and_guards_text_but_no_number() =>
        Assert.Equal(
            "\uFEFF"
                + """
                "UBRN","CompanyNo","Name","Sum","Prn","Born","Late","Codes"
                "1000000000000707","07000001","'=1+2 CAFÉ","-5","0.000000001","2011-02-03","true","[a,b]"
                "","","","","","1856-02-03","",""
                "1","-12.50","'-x","0","2.5","","false","[]"

                """,
            Encoding.UTF8.GetString(await WriteQueryAsync("a.csv"))
        );

    [Fact]
    public async Task A_workbook_keeps_identifiers_and_old_dates_as_text_and_has_no_formula()
    {
        using var book = new ZipArchive(new MemoryStream(await WriteQueryAsync("A.XLSX")));
        var sheet = XDocument.Load(book.GetEntry("xl/worksheets/sheet1.xml")!.Open());

        var cells = sheet.Descendants().Where(element => element.Name.LocalName == "c" && element.Value != "");
        Assert.Equal(
            "inlineStr:1000000000000707 inlineStr:07000001 inlineStr:=1+2 CAFÉ :-5 :1E-09 :40577 b:1 inlineStr:[a,b] inlineStr:1856-02-03",
            string.Join(' ', cells.Skip(8).Take(9).Select(cell => $"{cell.Attribute("t")?.Value}:{cell.Value}"))
        );
        Assert.DoesNotContain(sheet.Descendants(), element => element.Name.LocalName == "f");
    }

    [Fact]
    public async Task Parquet_keeps_types_and_nulls_for_another_reader()
    {
        await File.WriteAllBytesAsync(Folder["a.parquet"], await WriteQueryAsync("a.parquet"));
        using var database = new DuckDb(Settings.Defaults, Folder, default);
        var written = $"FROM {DuckDb.ReadParquet([Folder["a.parquet"]])}";
        var answers = new List<string>();

        database.Query($"SELECT string_agg(column_type, ' ') FROM (DESCRIBE {written})", [], row =>
            answers.Add(row.GetString(0))
        );
        database.Query($"SELECT count(*)::TEXT FROM ({written} INTERSECT {Query})", [], row =>
            answers.Add(row.GetString(0))
        );

        Assert.Equal(["BIGINT VARCHAR VARCHAR BIGINT DOUBLE DATE BOOLEAN VARCHAR[]", "3"], answers);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Any_text_under_any_headings_comes_back_as_it_went(string name)
    {
        string[] texts =
        [
            "=1+2",
            "a\u0001b\uFFFE",
            "_x000D_",
            "_x005F_x0041_",
            "a\r\nb",
            "<&>\"'",
            "\U0001F333",
            "007",
        ];
        ListColumn[] columns = [new("=A"), new(""), new("=A")];

        await ListWriter
            .ToFile(Folder[name])
            .WriteAsync(new(columns, texts.Select(text => new object?[] { text, null, text })), default);

        using var list = await ListReader.OpenAsync(Folder[name], [], Settings.Defaults, default);
        var headings = name == "a.parquet" ? "=A|Column2|=A_2" : "=A||=A";
        Assert.Equal(
            string.Join('/', texts.Select(text => $"{text}||{text}").Prepend(headings)),
            await WholeAsync(list)
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_list_without_rows_has_its_headings(string name)
    {
        Assert.Equal(
            0,
            await ListWriter.ToFile(Folder[name]).WriteAsync(new([new("A")], new List<object?[]>()), default)
        );

        using var list = await ListReader.OpenAsync(Folder[name], [], Settings.Defaults, default);
        Assert.Equal("A", await WholeAsync(list));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Rows_leave_while_more_are_still_to_come(string name)
    {
        using var response = new Response();
        var rows = Enumerable
            .Range(0, 100_000)
            .TakeWhile(_ => response.Length < 10_000)
            .Select(row => Enumerable.Repeat<object?>($"{row}", 50).ToArray());

        var written = await ListWriter
            .ToStream(response, ListFormat.Of(name))
            .WriteAsync(new([.. Enumerable.Repeat(new ListColumn("A"), 50)], rows), default);

        Assert.InRange(written, 1, 10_000);
    }

    [Fact]
    public async Task A_list_that_fails_leaves_the_old_file_as_it_was()
    {
        await File.WriteAllTextAsync(Folder["a.xlsx"], "old");
        var writer = ListWriter.ToFile(Folder["a.xlsx"]);

        var tooMany = Enumerable.Repeat<object?[]>([null], 1_048_576);
        await AssertRefusedAsync(writer.WriteAsync(new([new("A")], tooMany), default), "1,048,575", ".csv or .parquet");
        List<object?[]> tooLong =
        [
            [new string('x', 32_768)],
        ];
        await AssertRefusedAsync(writer.WriteAsync(new([new("A")], tooLong), default), "Row 2", ".csv or .parquet");

        Assert.Equal("old", await File.ReadAllTextAsync(Assert.Single(Directory.GetFiles(Folder.Path))));
    }

    [Fact]
    public Task A_name_that_is_of_no_format_is_refused() =>
        AssertRefusedAsync(Task.Run(() => ListWriter.ToFile(Folder["a.xls"])), ".csv, .xlsx or .parquet");

    private async Task<byte[]> WriteQueryAsync(string name)
    {
        using var database = new DuckDb(Settings.Defaults, Folder, default);
        using var command = database.Connection.CreateCommand();
        command.CommandText = Query;
        using var rows = command.ExecuteReader();
        using var response = new Response();
        await ListWriter.ToStream(response, ListFormat.Of(name)).WriteAsync(ListTable.Of(rows), default);
        return response.ToArray();
    }

    /// <summary>Like the body of an HTTP response, it cannot seek, and refuses a synchronous write.</summary>
    private sealed class Response : MemoryStream
    {
        public override bool CanSeek => false;

        public override void Write(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override void Flush() => throw new InvalidOperationException();

        public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            base.Write(buffer.ToArray(), 0, buffer.Length);
            return ValueTask.CompletedTask;
        }
    }
}
