using BusinessIndex.Deliveries;
using BusinessIndex.Values;

namespace BusinessIndex.Dialects;

/// <summary>The months, as yyyymm, that a date can be in, and which of a file's habits it speaks for.</summary>
internal sealed class DateReadings
{
    /// <summary>A finding that counts only in a file where no date shows the order.</summary>
    public const string MayBeMonthFirst = "was read with the day first, although no date in the file shows that it is";

    private readonly int? _dayFirst;
    private readonly int? _monthFirst;
    private readonly int? _from1904;
    private readonly string? _guess;

    public DateReadings(string text)
    {
        _dayFirst = Months.Parse(text);
        _monthFirst = Months.Parse(text, isMonthFirst: true);
        _from1904 = Months.Parse(text, countsFrom1904: true);
        _guess = Months.GuessIn(text);
        Clue = _from1904 == _dayFirst ? ClueToOrder() : ClueToFirstDay();
    }

    public Clue? Clue { get; }

    /// <summary>Jobs are counted in March, June, September and December.</summary>
    public static bool IsQuarter(int? month) => month % 100 % 3 == 0;

    /// <summary>The month in a file of this dialect, and what must be said of that reading.</summary>
    public (int? Month, string? Note) In(Dialect dialect) =>
        (dialect.IsMonthFirst ? _monthFirst : _dayFirst) switch
        {
            null => (null, "is not a date, and was left blank"),
            _ when dialect.CountsDaysFrom1904 && _from1904 != _dayFirst => (
                _from1904,
                "was read as a spreadsheet's day number that counts from 1904, as the file's dates show"
            ),
            var month when month != _dayFirst => (month, "was read with the month first, as the file's dates show"),
            var month when _monthFirst is not null && _monthFirst != month => (month, MayBeMonthFirst),
            var month => (month, _guess),
        };

    private Clue? ClueToOrder() =>
        (_dayFirst, _monthFirst) switch
        {
            (not null, null) => Dialects.Clue.DayFirstOnly,
            (null, not null) => Dialects.Clue.MonthFirstOnly,
            _ when IsQuarter(_dayFirst) == IsQuarter(_monthFirst) => null,
            _ when IsQuarter(_dayFirst) => Dialects.Clue.QuarterIfDayFirst,
            _ => Dialects.Clue.QuarterIfMonthFirst,
        };

    /// <summary>Counted from 1900, the first of a month in a workbook of 1904 is the last of the month before.</summary>
    private Clue? ClueToFirstDay() =>
        (IsQuarter(_dayFirst), IsQuarter(_from1904)) switch
        {
            (true, _) => Dialects.Clue.QuarterFrom1900,
            (_, true) => Dialects.Clue.QuarterOnlyFrom1904,
            _ => null,
        };
}
