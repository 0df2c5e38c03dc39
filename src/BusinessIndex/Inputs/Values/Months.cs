using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace BusinessIndex.Values;

/// <summary>Reads a month such as Jun15 or a day such as 30/06/2015, or whatever a spreadsheet or database made of it.</summary>
internal static partial class Months
{
    // A spreadsheet's day numbers for 1970 and 2069.
    private const int FirstSerial = 25569;
    private const int LastSerial = 62093;
    private const int DaysUntil1904 = 1462;

    private static readonly string[] Names =
    [
        .. CultureInfo.InvariantCulture.DateTimeFormat.MonthNames.Take(12).Select(name => name.ToUpperInvariant()),
    ];

    /// <summary>The month as yyyymm, or null if the text is no date.</summary>
    public static int? Parse(string text, bool isMonthFirst = false, bool countsFrom1904 = false)
    {
        var date = DateOf(text, isMonthFirst, countsFrom1904);
        date = IsSummerMidnight(text, date) ? date!.Value.AddDays(1) : date;
        return date is { Year: >= 1900 } found ? (found.Year * 100) + found.Month : null;
    }

    /// <summary>Null unless the text is a date with its day.</summary>
    public static DateOnly? ParseDay(string text, bool isMonthFirst)
    {
        var date = DayOf(WordsOf(text), isMonthFirst, countsFrom1904: false);
        return date is { Month: >= 3 and <= 10 } && IsElevenAtNight(text) ? date.Value.AddDays(1) : date;
    }

    /// <summary>What its reading takes for granted, in words that follow the column's name; null if nothing.</summary>
    public static string? GuessIn(string text) =>
        WordsOf(text) switch
        {
            _ when IsSummerMidnight(text, DateOf(text, isMonthFirst: false, countsFrom1904: false)) =>
                "was read as the midnight with which the next month starts in British Summer Time",
            [{ Length: 5 }] or [{ Length: 5 }, "0"] => "was read as a spreadsheet's day number",
            [{ Length: <= 2 }, var month] when IsName(month) =>
                "has one number before its month, which was read as the year",
            _ => null,
        };

    public static bool IsElevenAtNight(string text) => ElevenAtNightInUtc().IsMatch(text);

    private static string[] WordsOf(string text)
    {
        var date = Extras().Replace(TextValues.Normalize(text, NormalizationForm.FormKC).ToUpperInvariant(), "");
        return [.. Words().Matches(date).Select(word => word.Value)];
    }

    /// <summary>A tool that writes UTC puts the start of 1 June, or of 1 September, on the evening before.</summary>
    private static bool IsSummerMidnight(string text, DateOnly? date) =>
        date is { Month: 5 or 8, Day: 31 } && IsElevenAtNight(text);

    private static DateOnly? DateOf(string text, bool isMonthFirst, bool countsFrom1904) =>
        WordsOf(text) switch
        {
            // Excel reads Jun15 as the 15th of June and saves 15-Jun, so a lone number is the year on either side.
            [var month, var year] when IsName(month) => Of(year, month),
            [var year, var month] when IsName(month) || year.Length == 4 => Of(year, month),
            [var month, { Length: 4 } year] => Of(year, month),
            [{ Length: 4 } year, "M", var month] => Of(year, month),
            [{ Length: 6 } digits] => Of(digits[..4], digits[4..]),
            var words => DayOf(words, isMonthFirst, countsFrom1904),
        };

    private static DateOnly? DayOf(string[] words, bool isMonthFirst, bool countsFrom1904) =>
        words switch
        {
            [{ Length: 4 } year, var month, var day] when !IsName(year) => Of(year, month, day),
            [var month, var day, var year] when IsName(month) => Of(year, month, day),
            [var month, var day, var year] when isMonthFirst && !IsName(day) => Of(year, month, day),
            [var day, var month, var year] => Of(year, month, day),
            [{ Length: 8 } digits] => Of(digits[..4], digits[4..6], digits[6..]),
            [{ Length: 5 } serial] => OfSerial(serial, countsFrom1904),
            [{ Length: 5 } serial, "0"] => OfSerial(serial, countsFrom1904),
            _ => null,
        };

    private static bool IsName(string word) => char.IsLetter(word[0]);

    private static int Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static DateOnly? OfSerial(string serial, bool countsFrom1904) =>
        Number(serial) is >= FirstSerial and <= LastSerial and var days
            ? DateOnly.FromDateTime(DateTime.FromOADate(countsFrom1904 ? days + DaysUntil1904 : days))
            : null;

    private static DateOnly? Of(string yearText, string monthText, string dayText = "1")
    {
        var year = YearOf(yearText);
        var month = IsName(monthText) ? MonthNamed(monthText) : Number(monthText);
        var day = Number(dayText);
        var isMonth = year is >= 1000 and < 2200 && month is >= 1 and <= 12;
        return isMonth && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;
    }

    private static int YearOf(string text) =>
        Number(text) switch
        {
            var year when year < 0 || text.Length > 2 => year,
            >= 70 and var year => 1900 + year,
            var year => 2000 + year,
        };

    /// <summary>0 if there is none.</summary>
    private static int MonthNamed(string text) =>
        text.Length < 3 ? 0 : 1 + Array.FindIndex(Names, name => name.StartsWith(text, StringComparison.Ordinal));

    // A time of day, which SAS joins on with a colon, Oracle parts with points and Java puts before the year;
    // an ordinal's ending; a weekday.
    [GeneratedRegex(
        @"[ T:][0-9]{1,2}:[0-9]{2}.*?(?=(?<!^.*[0-9]{4}.*) [0-9]{4}$|$)|"
            + @"(?<=[0-9]) [0-9]{2}\.[0-9]{2}\.[0-9]{2}.*$|(?<=[0-9])(?:ST|ND|RD|TH)\b"
            + @"|^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*"
    )]
    private static partial Regex Extras();

    // Spark and pandas may leave the zone off.
    [GeneratedRegex(
        @"[ T:](?:23:00(?::00(?:[.,]0+)?)?|11:00(?::00)? PM) ?(?:Z|UTC|GMT|[-+]00(?::?00)?)?(?: [0-9]{4})?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ElevenAtNightInUtc();

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Words();
}
