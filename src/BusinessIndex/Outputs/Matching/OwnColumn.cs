using System.Globalization;
using System.Text.RegularExpressions;
using BusinessIndex.Lists;

namespace BusinessIndex.Matching;

/// <summary>
/// One of a list's own columns, on its way back out. Lists are read as text, but amounts and dates must stay so in a
/// workbook, or they could no longer be summed and sorted.
/// </summary>
internal sealed partial class OwnColumn(int position, string heading, bool isIdentifier)
{
    private const int DigitsThatExcelKeeps = 15;

    private ListType? _type = isIdentifier ? ListType.Text : null;

    public ListColumn Column => new(heading, _type ?? ListType.Text);

    /// <summary>Every row must be seen before the first is given out.</summary>
    public void See(ListRow row)
    {
        if (_type != ListType.Text && row.Cells[position] is not "" and var cell)
        {
            _type = (_type, TypeOf(cell)) switch
            {
                (ListType.WholeNumber, ListType.Decimal) or (ListType.Decimal, ListType.WholeNumber) =>
                    ListType.Decimal,
                var (before, now) => before is null || before == now ? now : ListType.Text,
            };
        }
    }

    public object? ValueIn(ListRow row) =>
        (row.Cells[position], _type) switch
        {
            ("", _) => null,
            (var cell, ListType.WholeNumber) => long.Parse(cell, CultureInfo.InvariantCulture),
            (var cell, ListType.Decimal) => decimal.Parse(cell, CultureInfo.InvariantCulture),
            (var cell, ListType.Date) => DateOf(cell),
            (var cell, _) => cell,
        };

    private static ListType TypeOf(string cell)
    {
        if (Amount().IsMatch(cell) && cell.TrimStart('-', '0', '.').Count(char.IsAsciiDigit) <= DigitsThatExcelKeeps)
        {
            return cell.Contains('.') ? ListType.Decimal : ListType.WholeNumber;
        }

        return DateOf(cell) is null ? ListType.Text : ListType.Date;
    }

    private static DateOnly? DateOf(string cell) =>
        DateOnly.TryParseExact(cell, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    // Only what is written back just as it came: no leading zero, and no whole number as long as a VAT reference.
    [GeneratedRegex(@"^(?!-[0.]*\z)-?(?:0|[1-9][0-9]{0,10})(?:\.[0-9]{1,20})?\z")]
    private static partial Regex Amount();
}
