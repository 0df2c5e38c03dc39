using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Text;

namespace BusinessIndex.Tests.Text;

public sealed class CsvReaderTests
{
    private static readonly string[] Pieces =
    [
        "a",
        "bc",
        " ",
        ",",
        "\"",
        "\"\"",
        "\n",
        "\r\n",
        "\r",
        "é",
        "\0",
        "0123456789012345678901234567890",
    ];

    // Here ' stands for a quote, | for a field's end, and / for a row's.
    [Theory]
    [InlineData("a,b,c\n1,2,3", "1:a|b|c/2:1|2|3")]
    [InlineData("a,b,c\r\n\r\n , ,\r1,,\n", "1:a|b|c/4:1||")]
    [InlineData("'a,b', 'c' ,' d '", "1:a,b|c|d")]
    [InlineData("'say ''hi''','''',''", "1:say 'hi'|'|")]
    [InlineData("'BARTON\\',b,c", "1:BARTON\\|b|c")]
    [InlineData("'B2!'BB',b,c\nd,e,f", "1:B2!'BB|b|c/2:d|e|f")]
    [InlineData("'THE 'OAK'','b','c'", "1:THE 'OAK'|b|c")]
    [InlineData("'OAK' LTD,5' DISK,c", "1:'OAK' LTD|5' DISK|c")]
    [InlineData("a,'two\r\nlines',c\nd,e,f", "1:a|two\r\nlines|c/3:d|e|f")]
    [InlineData("a,'never closed,c\nd,e,f\ng,'h',i", "1:unclosed/2:d|e|f/3:g|h|i")]
    [InlineData("'a','b','cut\n'd','e','f'", "1:unclosed/2:d|e|f")]
    [InlineData("a,'stray,c\nd,e,f\ng,another',i", "1:unclosed/2:d|e|f/3:g|another'|i")]
    [InlineData("\uFEFF'a',b\0\0,\u00A0c\u00A0\n\u001A", "1:a|b|c")]
    public void Rows_are_read_as_their_writer_meant(string csv, string expected) =>
        Assert.Equal(
            expected,
            string.Join('/', Read(Encoding.UTF8.GetBytes(csv.Replace('\'', '"')))).Replace('"', '\'')
        );

    [Fact]
    public void Whatever_is_written_with_proper_quotes_is_read_back()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            // A value that spans lines may hold one comma here: with more it would look like swallowed rows.
            var rows = Enumerable
                .Range(0, 5)
                .Select(_ =>
                    Enumerable
                        .Range(0, 3)
                        .Select(_ => $"x{Noise(random, 4).Replace(",", "", StringComparison.Ordinal)},y")
                        .ToArray()
                )
                .ToList();
            var csv = string.Concat(
                rows.Select(row =>
                    string.Join(
                        ',',
                        row.Select(value => $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")
                    ) + "\n"
                )
            );

            Assert.Equal(
                rows.Select(row => string.Join('|', row).Replace("\0", "", StringComparison.Ordinal)),
                Read(Encoding.UTF8.GetBytes(csv)).Select(row => row.Split(':', 2)[1]),
                StringComparer.Ordinal
            );
        }
    }

    [Fact]
    public void The_fast_path_agrees_with_the_general_one()
    {
        var random = new Random(2);
        var taken = 0;
        for (var trial = 0; trial < 5000; trial++)
        {
            var line = Encoding.UTF8.GetBytes(Noise(random, 8).ReplaceLineEndings(","));
            var fast = new CsvFields();
            var general = new CsvFields();
            if (PlainCsv.TrySplit([.. line, .. new byte[64]], 0, line.Length, (byte)',', fast))
            {
                Assert.Equal(CsvOutcome.Whole, new LenientCsv((byte)',', 3).Split(line, general));
                Assert.Equal(general.ToStrings(), fast.ToStrings());
                taken++;
            }
        }

        Assert.InRange(taken, 200, 4000);
    }

    [Theory]
    [InlineData("\"a,b\"", true)]
    [InlineData("\"\"", true)]
    [InlineData("", true)]
    [InlineData(" a", true)]
    [InlineData("a ", true)]
    [InlineData("\" a\"", true)]
    [InlineData("\"a \"", true)]
    [InlineData("\"a\"b", false)]
    [InlineData("a\"b\"", false)]
    [InlineData("\"a\"\"b\"", false)]
    [InlineData("\"a", false)]
    [InlineData("é", false)]
    public void The_fast_path_reads_a_value_alike_wherever_it_lies_in_the_line(string value, bool isPlain)
    {
        foreach (var lead in Enumerable.Range(0, 140).Select(length => new string('x', length)))
        {
            foreach (var rest in new[] { "", ",z" })
            {
                var line = $"{lead},{value}{rest}";
                var buffer = Encoding.UTF8.GetBytes("\"\n" + line + "\n" + new string('"', 64));
                var fields = new CsvFields();

                Assert.Equal(isPlain, PlainCsv.TrySplit(buffer, 2, buffer.Length - 65, (byte)',', fields));
                string[] expected = [lead, value.Trim('"', ' '), .. rest.Split(',').Skip(1)];
                Assert.Equal(isPlain ? expected : [], fields.ToStrings());
            }
        }
    }

    [Fact]
    public void However_broken_a_file_is_its_partitions_give_the_rows_of_the_whole()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 40; trial++)
        {
            var csv = Encoding.UTF8.GetBytes(
                string.Concat(
                    Enumerable
                        .Range(0, 400)
                        .Select(_ => random.Next(3) == 0 ? "a,\"b\nc\r\nd\",e\r\n" : Noise(random, 5) + "\n")
                )
            );
            var scan = new TextScan(random.Next(1, 900));
            Array.ForEach([.. csv.Chunk(random.Next(1, 2000))], block => scan.Add(block));
            var text = new TextFile("", "", null, "") { Delimiter = (byte)',', Headings = ["a", "b", "c"] };

            var stretches = Partitioning.Cut(text, new MemoryStream(csv), new(0, csv.Length, 1), scan.Marks);

            Assert.True(stretches.Count > 2);
            Assert.Equal(Read(csv), stretches.SelectMany(stretch => Read(csv, stretch)), StringComparer.Ordinal);
        }
    }

    private static string Noise(Random random, int most) =>
        string.Concat(random.GetItems(Pieces, random.Next(most + 1)));

    private static List<string> Read(byte[] csv, Stretch? stretch = null)
    {
        var reader = new CsvReader(
            new(new MemoryStream(csv), stretch ?? new(0, csv.Length, 1), "test.csv"),
            (byte)',',
            3,
            isWindows1252: false
        );
        var rows = new List<string>();
        while (reader.Read())
        {
            rows.Add($"{reader.Line}:{(reader.IsUnclosed ? "unclosed" : string.Join('|', reader.Fields.ToStrings()))}");
        }

        return rows;
    }
}
