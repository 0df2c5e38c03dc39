using BusinessIndex.Deliveries;

namespace BusinessIndex.Dialects;

/// <summary>The clues of a whole file, and the habits that they prove.</summary>
internal sealed class Evidence(IEnumerable<ClueCount> counts)
{
    /// <summary>People type N/A into one address in thousands. A tool writes its word far more often.</summary>
    private const double LeastShareOfNullWord = 0.02;
    private const double LeastShareOfTypedWord = 0.001;

    /// <summary>Below these shares, short rows are taken for broken ones.</summary>
    private const double LeastShareOfShortRows = 0.25;
    private const double LeastShareIfNoneEndsInBlank = 0.05;

    private static readonly string[] OnlyToolsWrite = ["NULL", "null", "nan", "NaN", "None"];

    private readonly List<ClueCount> _counts = [.. counts];

    public long this[Clue clue] => _counts.Where(count => count.Clue == clue).Sum(count => count.Count);

    /// <summary>Whether a word for no value is seen so often that a tool must have written it.</summary>
    public static bool IsHabit(long times, long rows) => times >= Math.Max(2, LeastShareOfNullWord * rows);

    /// <summary>
    /// The dialect in which to read the file again; null if it was read rightly. Habits are only added.
    /// </summary>
    public Dialect? Correct(Dialect tried)
    {
        var spellings = _counts
            .Where(count => count.Clue is Clue.NullWordInName or Clue.NullWordInText)
            .Select(count => count.Spelling)
            .Except(tried.NullWords)
            .ToList();
        var common = spellings.FindAll(IsCommon);
        var rare = spellings.Except(common).Except(tried.RareNullWords).Where(IsRare).ToList();
        var leavesOffBlanks = !tried.LeavesOffBlanks && LeavesOffBlanks();
        var isMonthFirst = !tried.IsMonthFirst && IsMonthFirst();
        var countsFrom1904 = !tried.CountsDaysFrom1904 && this[Clue.QuarterOnlyFrom1904] > this[Clue.QuarterFrom1900];
        if (common.Count + rare.Count == 0 && !leavesOffBlanks && !isMonthFirst && !countsFrom1904)
        {
            return null;
        }

        return tried with
        {
            NullWords = [.. tried.NullWords, .. common],
            RareNullWords = [.. tried.RareNullWords, .. rare],
            LeavesOffBlanks = tried.LeavesOffBlanks || leavesOffBlanks,
            IsMonthFirst = tried.IsMonthFirst || isMonthFirst,
            CountsDaysFrom1904 = tried.CountsDaysFrom1904 || countsFrom1904,
        };
    }

    private long Count(Clue clue, string spelling) =>
        _counts.Where(count => count.Clue == clue && count.Spelling == spelling).Sum(count => count.Count);

    private bool IsCommon(string spelling)
    {
        var outsideNames = Count(Clue.NullWordInText, spelling) + Count(Clue.NullWordInCode, spelling);
        return IsHabit(outsideNames, this[Clue.Row]);
    }

    /// <summary>It is in some text, and also where only a code or number can be.</summary>
    private bool IsRare(string spelling)
    {
        var inText = Count(Clue.NullWordInText, spelling);
        var isEnough = OnlyToolsWrite.Contains(spelling.Trim('"')) || inText >= LeastShareOfTypedWord * this[Clue.Row];
        return isEnough && inText > 0 && Count(Clue.NullWordInCode, spelling) > 0;
    }

    private bool LeavesOffBlanks()
    {
        var leastShare = this[Clue.RowEndsInBlank] == 0 ? LeastShareIfNoneEndsInBlank : LeastShareOfShortRows;
        var rows = this[Clue.Row] + this[Clue.ShortRow];
        return this[Clue.ShortRow] >= Math.Max(2, leastShare * rows);
    }

    /// <summary>
    /// Jobs are counted in March, June, September and December, which settles dates such as 6/1/2025.
    /// </summary>
    private bool IsMonthFirst() =>
        this[Clue.MonthFirstOnly] >= this[Clue.DayFirstOnly]
        && this[Clue.MonthFirstOnly] + this[Clue.QuarterIfMonthFirst]
            > this[Clue.DayFirstOnly] + this[Clue.QuarterIfDayFirst];
}
