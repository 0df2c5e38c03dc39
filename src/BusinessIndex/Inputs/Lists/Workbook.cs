using System.IO.Compression;
using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Dialects;
using BusinessIndex.Text;
using ExcelDataReader;

namespace BusinessIndex.Lists;

/// <summary>Reads one sheet of an .xlsx file as text: the first that has the expected headings, or else any rows.</summary>
internal sealed class Workbook(Stream stream, string shown, long mostBytes)
{
    private static ReadOnlySpan<byte> OldOrLockedMark => [0xD0, 0xCF, 0x11, 0xE0];

    // The library asks for Windows-1252 as it starts.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Whether a file is a workbook or was meant as one. Opening it says what is wrong with the latter.</summary>
    public static bool IsMeant(Stream stream, string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".XLSX" or ".XLSM" || IsOldOrLocked(stream) || HasBook(stream);

    public RawList Open(IReadOnlyList<string> expected)
    {
        var (sheet, others) = ChooseSheet(expected);
        var firstRow = sheet.Header.Row.Line + (sheet.Header.IsMissing ? 0 : 1);
        var headings = sheet.Header.Headings[..sheet.Header.Row.Reach];
        return new RawList(headings, () => Read(sheet).Where(row => row.Line >= firstRow).ToAsyncEnumerable())
        {
            Warnings = [.. others.Select(warning => $"{shown}: {warning}."), .. sheet.Header.Warnings($"{shown} row")],
        };
    }

    /// <summary>Writes the sheet as CSV with a line for each row, so that messages can give its number.</summary>
    public void WriteCsv(IReadOnlyList<string> expected, BlockHandler eachLine, Action<string> warn)
    {
        var (sheet, others) = ChooseSheet(expected);
        others.ForEach(warn);
        var width = Read(sheet).Max(row => row.Reach);
        foreach (var row in Read(sheet))
        {
            eachLine(Encoding.UTF8.GetBytes(string.Join(',', row.Cells[..width].Select(Quoted)) + "\n"));
        }

        static string Quoted(string cell) =>
            $"\"{cell.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private static bool IsOldOrLocked(Stream stream)
    {
        Span<byte> head = stackalloc byte[OldOrLockedMark.Length];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return head.SequenceEqual(OldOrLockedMark);
    }

    private static bool HasBook(Stream stream)
    {
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            return zip.GetEntry("xl/workbook.xml") is not null;
        }
        catch (InvalidDataException)
        {
            return false;
        }
        finally
        {
            stream.Position = 0;
        }
    }

    private static string TextOf(IExcelDataReader reader, int column)
    {
        var value = reader.GetValue(column);
        // A time of day comes as one on the day before the calendar starts.
        var text = CellText.Of(value is DateTime { Year: 1899 } time ? TimeOnly.FromDateTime(time) : value).Trim();

        // A format of zeros is how people bring back those of a company number.
        var format = value is double && text.All(char.IsAsciiDigit) ? reader.GetNumberFormatString(column) : null;
        return format is not null && format.All(sign => sign == '0') ? text.PadLeft(format.Length, '0') : text;
    }

    private (Sheet Chosen, List<string> Warnings) ChooseSheet(IReadOnlyList<string> expected)
    {
        RequireWhole();
        var sheets = new List<Sheet>();
        using var reader = OpenReader();
        for (var index = 0; index < reader.ResultsCount; index++, Guard(reader.NextResult))
        {
            var top = RowsOf(reader).Where(row => row.Reach > 0).Take(HeaderSearch.Lines + 1).ToList();
            if (top.Count > 0)
            {
                sheets.Add(
                    new Sheet(index, reader.Name, reader.VisibleState == "visible", ListHeader.Find(top, expected))
                );
            }
        }

        var chosen = sheets.MaxBy(sheet => (sheet.IsVisible, sheet.Header.Known > 0)) ?? throw ListFiles.Empty(shown);
        var others = sheets.Where(sheet => sheet != chosen).Select(sheet => $"'{sheet.Name}'").ToList();
        return (
            chosen,
            others.Count == 0 ? [] : [$"the sheet '{chosen.Name}' was read, and not {string.Join(" or ", others)}"]
        );
    }

    private void RequireWhole()
    {
        if (IsOldOrLocked(stream))
        {
            throw BiException.Refused(
                $"{shown} is a spreadsheet that is locked with a password, or is in Excel's old .xls format. "
                    + "Open it, and save it as .xlsx without a password."
            );
        }

        if (!HasBook(stream))
        {
            throw Unreadable(cause: null);
        }

        using var parts = new Archive(stream, Package.Zip, shown, mostBytes, choose: all => all);
        parts.RequireWhole();
    }

    private IEnumerable<RawRow> Read(Sheet sheet)
    {
        using var reader = OpenReader();
        for (var index = 0; index < sheet.Index; index++)
        {
            Guard(reader.NextResult);
        }

        foreach (var row in RowsOf(reader))
        {
            yield return row;
        }
    }

    private IEnumerable<RawRow> RowsOf(IExcelDataReader reader)
    {
        // A cell that was only formatted widens the sheet, up to 16,384 columns.
        var width = Math.Min(reader.FieldCount, CsvFields.Capacity);

        // Empty cells take no room in the file, but each takes as long to read as a byte does to unzip.
        if ((long)reader.RowCount * reader.FieldCount > mostBytes)
        {
            throw BiException.Refused(
                $"{shown}: the sheet '{reader.Name}' reaches to row {Figures.Count(reader.RowCount)} and column "
                    + $"{Figures.Count(reader.FieldCount)}, which is too many cells. Copy the list alone into a new workbook."
            );
        }

        for (long number = 1; Guard(reader.Read); number++)
        {
            yield return new RawRow(number, [.. Enumerable.Range(0, width).Select(column => TextOf(reader, column))]);
        }
    }

    private IExcelDataReader OpenReader()
    {
        stream.Position = 0;
        var configuration = new ExcelReaderConfiguration { LeaveOpen = true };
        return Guard(() => ExcelReaderFactory.CreateOpenXmlReader(stream, configuration));
    }

    /// <summary>What the library throws for a part that it cannot parse is of any type.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (IOException or OutOfMemoryException))
        {
            throw Unreadable(error);
        }
    }

    private BiException Unreadable(Exception? cause) =>
        BiException.Refused(
            $"{shown} cannot be read as an .xlsx workbook: it is damaged or cut short, or is another kind of file. "
                + "Open it in a spreadsheet, and save it again as .xlsx.",
            cause
        );

    private sealed record Sheet(int Index, string Name, bool IsVisible, ListHeader Header);
}
