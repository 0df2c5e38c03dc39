using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace BusinessIndex.Lists;

/// <summary>Streams a list as .xlsx. Whatever Excel would change as a number or a date is a cell of text.</summary>
internal sealed partial class WorkbookWriter(Spreadsheet book, IReadOnlyList<ListColumn> columns)
{
    private const int LongestText = 32_767;
    private const long FirstOfSixteenDigits = 1_000_000_000_000_000;

    /// <summary>Excel has no date before 1900, and takes that year for a leap year. Companies are older.</summary>
    private static readonly DateOnly FirstDate = new(1900, 3, 1);

    // With this format a cell stays text when somebody edits it.
    private static readonly Style TextStyle = new() { Format = NumberFormat.Standard(StandardNumberFormat.Text) };

    private readonly StyleId _text = book.AddStyle(TextStyle);
    private readonly StyleId _whole = book.AddStyle(new Style { Format = NumberFormat.Custom("0") });
    private readonly StyleId _heading = book.AddStyle(new Style { Font = new Font { Bold = true } });

    public static async Task WriteAsync(ListTable table, Stream stream, CancellationToken cancel)
    {
        var options = new SpreadCheetahOptions
        {
            DefaultDateTimeFormat = NumberFormat.Custom("yyyy-mm-dd"),
            PreserveStringWhitespace = true,

            // Some readers find a cell only by its reference.
            WriteCellReferenceAttributes = true,
        };
        await using var book = await Spreadsheet.CreateNewAsync(stream, options, cancel);
        var writer = new WorkbookWriter(book, table.Columns);
        await book.StartWorksheetAsync("List", SheetFor(table.Columns), cancel);
        await book.AddHeaderRowAsync(
            table.Columns.Select(column => Escape(column.Name)).ToArray(),
            writer._heading,
            cancel
        );
        await foreach (var row in table.Rows)
        {
            await book.AddRowAsync(row.Select(writer.CellOf).ToArray(), cancel);
        }

        await book.FinishAsync(cancel);
    }

    private static WorksheetOptions SheetFor(IReadOnlyList<ListColumn> columns)
    {
        var sheet = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (at, column) in columns.Index())
        {
            var isName = column.Name.Contains("Name", StringComparison.OrdinalIgnoreCase);
            sheet.Column(at + 1).Width = isName ? 40 : 20;
        }

        return sheet;
    }

    /// <summary>A workbook writes a character that XML forbids as _x000D_, so such a text needs an escape too.</summary>
    private static string Escape(string text) => Unwritable().Replace(text, sign => $"_x{(int)sign.Value[0]:X4}_");

    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4})")]
    private static partial Regex Unwritable();

    private Cell CellOf(object? value, int column)
    {
        var text = CellText.Of(value);
        return (columns[column].Type, value) switch
        {
            (ListType.WholeNumber or ListType.Decimal, _) when NumberOf(text) is { } number => new Cell(
                number,
                columns[column].Type == ListType.WholeNumber ? _whole : null
            ),
            (ListType.Date, DateOnly date) when date >= FirstDate => new Cell(date.ToDateTime(default)),
            (ListType.Boolean, bool truth) => new Cell(truth),
            _ when text.Length <= LongestText => new Cell(text == "" ? null : Escape(text), _text),
            _ => throw BiException.Usage(
                $"Row {book.NextRowNumber} has a value of {columns[column].Name} that is longer than the {Figures.Count(LongestText)} "
                    + "characters that a cell of Excel holds. Ask for .csv or .parquet."
            ),
        };
    }

    /// <summary>Null for one whose last digit Excel would lose, such as a UBRN.</summary>
    private static double? NumberOf(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < FirstOfSixteenDigits
            ? number
            : null;
}
