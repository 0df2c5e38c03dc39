using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Dialects;
using BusinessIndex.Text;

namespace BusinessIndex.Lists;

/// <summary>Reads a list as a delivery's CSV is read, but keeps every row, whatever its shape.</summary>
internal sealed class CsvList(TextFile text, Stream stream)
{
    /// <summary>No text holds a NUL, so with this for its separator each line is one value.</summary>
    private const byte NoSeparator = 0;

    /// <param name="scan">Of the whole stream, which is plain text.</param>
    public static RawList Open(Stream stream, string name, TextScan scan, IReadOnlyList<string> expected)
    {
        var text = new TextFile(name, name, Delivered: null, Path: "") { IsWindows1252 = scan.Encoding.IsWindows1252 };
        Encodings.RefuseHole(text, scan);
        var warnings = Encodings.Judge(text, scan, again: "try again").ToList();
        var (separator, header, _) = new CsvList(text, stream).FindHeader(expected);
        warnings.AddRange(header.Warnings($"{name} line"));

        text = text with { Format = TextFormat.Csv, Delimiter = separator, Headings = header.Headings };
        var below = new CsvList(text, stream).Below(header);
        text = new FirstRows(text, key: 0, name: -1, stream, below, scan.Backslashes).Describe(oddity =>
            warnings.Add($"{name}: {oddity}.")
        );
        return new RawList(text.Headings, () => new CsvList(text, stream).Read(below).ToAsyncEnumerable())
        {
            IsText = true,
            HasDecimalComma = separator == ';',
            Warnings = warnings,
        };
    }

    private static RawRow RowOf(CsvReader reader, byte separator)
    {
        if (!reader.IsUnclosed)
        {
            return new RawRow(reader.Line, reader.Fields.ToStrings());
        }

        var pieces = Encoding.UTF8.GetString(reader.Text).Split((char)separator);
        return new RawRow(reader.Line, Array.ConvertAll(pieces, piece => piece.Trim(' ', '"'))) { IsUnclosed = true };
    }

    /// <summary>By the separator that shows most of the expected headings, or else parts most rows, and most alike.</summary>
    private Reading FindHeader(IReadOnlyList<string> expected)
    {
        var lines = HeaderSearch.TopLines(text, stream);
        HeaderSearch.RefuseJson(text, lines);
        var declared = HeaderSearch.Declared(lines);
        var readings =
            from separator in declared == "" ? HeaderSearch.PlainSeparators(lines).Append((char)NoSeparator) : declared
            let top = TopRows((byte)separator, firstLine: declared == "" ? 1 : 2)
            where top.Count > 0
            select new Reading((byte)separator, ListHeader.Find(top, expected), top);
        return readings
            .Where(reading => reading.HasColumns || reading.Separator == NoSeparator || declared != "")
            .MaxBy(reading => (reading.Header.Known, reading.PartedRows, reading.EvenRows, reading.Width))
            ?? throw ListFiles.Empty(text.Shown);
    }

    private List<RawRow> TopRows(byte separator, int firstLine)
    {
        var lines = new LineReader(stream, new Stretch(0, stream.Length, 1), text.Shown);
        var reader = new CsvReader(lines, separator, columns: 0, text.IsWindows1252);
        var top = new List<RawRow>();
        while (top.Count <= HeaderSearch.Lines && reader.Read())
        {
            if (reader.Line >= firstLine && !ShellLines.IsRule(reader) && !ShellLines.IsRemark(reader))
            {
                top.Add(RowOf(reader, separator));
            }
        }

        return top.FindAll(row => row.Cells.Any(cell => cell.Trim(',', ';') != ""));
    }

    private Stretch Below(ListHeader header)
    {
        var lines = new LineReader(stream, new Stretch(0, stream.Length, 1), text.Shown);
        while (lines.Next() && lines.Line < header.Row.Line) { }

        if (header.IsMissing)
        {
            return new Stretch(lines.Offset, stream.Length, lines.Line);
        }

        // A heading may span lines.
        text.ReadCsv(lines).Split();
        return new Stretch(lines.NextOffset, stream.Length, lines.Line + lines.Count);
    }

    /// <summary>An empty line has no cells at all, and what a shell printed counts as one.</summary>
    private IEnumerable<RawRow> Read(Stretch rows)
    {
        var lines = new LineReader(stream, rows, text.Shown);
        var reader = text.ReadCsv(lines);
        while (lines.Next())
        {
            reader.Split();
            yield return IsNoRow(reader) ? new RawRow(reader.Line, []) : RowOf(reader, text.Delimiter);
        }
    }

    private bool IsNoRow(CsvReader reader) =>
        reader.Text.Trim(" \x1A"u8).IsEmpty
        || ShellLines.IsRemark(reader)
        || (text.Dialect.IsFromShell && ShellLines.IsRule(reader));

    /// <summary>The top of the list, as one separator splits it.</summary>
    private sealed record Reading(byte Separator, ListHeader Header, List<RawRow> Top)
    {
        public int Width => Header.Row.Cells.Length;

        public int PartedRows => Rows.Count(row => row.Cells.Length > 1);

        public int EvenRows => Rows.Count(row => row.Cells.Length == Width);

        /// <summary>Otherwise the separator is only found in some of the names of a single column.</summary>
        public bool HasColumns => Width > 1 && (Header.Known > 0 || 2 * PartedRows > Top.Count || IsTable);

        private bool IsTable => Rows.Count > 1 && EvenRows == Rows.Count;

        private List<RawRow> Rows => Top[Header.Titles.Count..];
    }
}
