using System.IO.Compression;
using System.Text;
using BusinessIndex.Tests.Deliveries;

namespace BusinessIndex.Tests.Lists;

/// <summary>Makes workbooks from their XML, so that the reader meets cells that our own writer never makes.</summary>
internal static class TestWorkbook
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A cell that starts with &lt; is XML, in which style 1 is a date and 2 is eight zeros. Others are text.</summary>
    public static string Row(int number, params string[] cells) =>
        $"<row r=\"{number}\">{string.Concat(cells.Select((cell, at) => Cell(cell).Insert(2, $" r=\"{(char)('A' + at)}{number}\"")))}</row>";

    public static string Number(string value, int style = 0) => $"<c s=\"{style}\"><v>{value}</v></c>";

    /// <param name="sheets">The rows of each. They are named Sheet0, Sheet1 and so on.</param>
    public static byte[] Of(params string[] sheets)
    {
        var listed = sheets.Select((_, at) => $"<sheet name=\"Sheet{at}\" sheetId=\"{at + 1}\" r:id=\"s{at}\"/>");
        var related = sheets.Select(
            (_, at) => $"<Relationship Id=\"s{at}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/s{at}.xml\"/>"
        );
        (string Name, string Xml)[] parts =
        [
            ("[Content_Types].xml", "<Types/>"),
            (
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>{string.Concat(listed)}</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{string.Concat(related)}</Relationships>"
            ),
            (
                "xl/styles.xml",
                $"""
                <styleSheet {Main}><numFmts><numFmt numFmtId="164" formatCode="00000000"/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>
                """
            ),
            .. sheets.Select(
                (rows, at) =>
                    ($"xl/worksheets/s{at}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>")
            ),
        ];
        return Packed.Zip(
            CompressionLevel.NoCompression,
            [.. parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Xml)))]
        );
    }

    private static string Cell(string cell) =>
        cell is ['<', ..] ? cell : $"<c t=\"inlineStr\"><is><t>{cell}</t></is></c>";
}
