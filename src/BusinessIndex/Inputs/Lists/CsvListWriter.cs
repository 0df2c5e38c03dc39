using System.Text;
using BusinessIndex.Tables;

namespace BusinessIndex.Lists;

internal static class CsvListWriter
{
    public static async Task WriteAsync(ListTable table, Stream stream, CancellationToken cancel)
    {
        // Without the mark, Excel reads UTF-8 as the machine's code page.
        await stream.WriteAsync(Encoding.UTF8.GetPreamble(), cancel);
        await WriteUnmarkedAsync(table, stream);
    }

    /// <summary>For a file that programs already read, and that has never had a byte-order mark.</summary>
    public static async Task WriteUnmarkedAsync(ListTable table, Stream stream)
    {
        var csv = new CsvWriter(stream, new CsvStyle(Verbatim: true));
        csv.WriteRow(table.Columns.Select(column => FormulaGuard.Add(column.Name)));
        await foreach (var row in table.Rows)
        {
            csv.WriteRow(row.Select(value => FormulaGuard.Add(CellText.Of(value))));
        }

        csv.Flush();
    }
}
