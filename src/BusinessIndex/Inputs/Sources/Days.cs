using System.Buffers.Text;
using System.Globalization;
using System.Text.RegularExpressions;
using BusinessIndex.Dialects;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

/// <summary>Reads a column of dates, as YYYY-MM-DD.</summary>
internal sealed partial class Days
{
    private readonly byte[] _day = "YYYY-MM-DD"u8.ToArray();
    private readonly Memo<Readings> _readings = new(Readings.Of, most: 100_000);

    public ReadOnlySpan<byte> Read(SourceRow row, int column)
    {
        var text = row.Code(column);
        if (text.IsEmpty)
        {
            return [];
        }

        return !row.Dialect.IsMonthFirst && TryReadAsPublished(row, text) ? _day : ReadOtherwise(row, column, text);
    }

    private static int NumberOf(ReadOnlySpan<byte> digits) =>
        Utf8Parser.TryParse(digits, out int number, out var used) && used == digits.Length ? number : 0;

    /// <summary>Companies House writes DD/MM/YYYY, and has too many dates to remember each.</summary>
    private bool TryReadAsPublished(SourceRow row, ReadOnlySpan<byte> text)
    {
        if (text is not [>= (byte)'0', _, (byte)'/', >= (byte)'0', _, (byte)'/', _, _, _, _])
        {
            return false;
        }

        var day = NumberOf(text[..2]);
        var month = NumberOf(text[3..5]);
        var year = NumberOf(text[6..]);
        if (year is < 1000 or >= 2200 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return false;
        }

        if (day > 12)
        {
            row.Clues.Add(Clue.DayFirstOnly);
        }

        text[6..].CopyTo(_day);
        text[3..5].CopyTo(_day.AsSpan(5));
        text[..2].CopyTo(_day.AsSpan(8));
        return true;
    }

    private byte[] ReadOtherwise(SourceRow row, int column, ReadOnlySpan<byte> text)
    {
        var (dayFirst, monthFirst, guess) = _readings[text];
        if ((dayFirst is null) != (monthFirst is null))
        {
            row.Clues.Add(dayFirst is null ? Clue.MonthFirstOnly : Clue.DayFirstOnly);
        }

        if ((row.Dialect.IsMonthFirst ? monthFirst : dayFirst) is not { } day)
        {
            row.Note(column, "is not a date, and was left blank");
            return [];
        }

        if (dayFirst != monthFirst && (monthFirst is not null || row.Dialect.IsMonthFirst))
        {
            row.Note(
                column,
                day == dayFirst
                    ? DateReadings.MayBeMonthFirst
                    : "was read with the month first, as the file's dates show"
            );
        }

        row.Note(column, guess);
        day.TryFormat(_day, out _, "O", CultureInfo.InvariantCulture);
        return _day;
    }

    private static string? GuessIn(string text) =>
        text switch
        {
            _ when !WholeYear().IsMatch(text) =>
                "has a year of two digits, which was taken to lie between 1970 and 2069",
            _ when Months.IsElevenAtNight(text) =>
                "is at 23:00 UTC, which from March to October was read as the next midnight",
            _ => Months.GuessIn(text),
        };

    [GeneratedRegex("[0-9]{4}")]
    private static partial Regex WholeYear();

    /// <param name="Guess">What either reading takes for granted.</param>
    private sealed record Readings(DateOnly? DayFirst, DateOnly? MonthFirst, string? Guess)
    {
        public static Readings Of(string text) =>
            new(Months.ParseDay(text, isMonthFirst: false), Months.ParseDay(text, isMonthFirst: true), GuessIn(text));
    }
}
