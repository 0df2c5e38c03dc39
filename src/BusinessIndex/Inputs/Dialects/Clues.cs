namespace BusinessIndex.Dialects;

/// <summary>What a row may show of the tool that wrote it.</summary>
internal enum Clue
{
    Row,
    ShortRow,
    RowEndsInBlank,
    DayFirstOnly,
    MonthFirstOnly,
    QuarterIfDayFirst,
    QuarterIfMonthFirst,
    QuarterFrom1900,
    QuarterOnlyFrom1904,
    IndustryKeptZero,
    ClusterRow,
    NullWordInName,
    NullWordInText,
    NullWordInCode,
}

/// <summary>Counts clues in one partition. A file's habits are judged on the sum of all its partitions.</summary>
internal sealed class Clues
{
    private readonly long[] _counts = new long[(int)Clue.NullWordInCode + 1];
    private readonly Dictionary<(Clue Clue, string Spelling), long> _words = [];

    /// <summary>A word and the same in quotes are two words: R writes NA for no value, and "NA" for the text.</summary>
    public static string Spelling(string word, bool isQuoted) => isQuoted ? $"\"{word}\"" : word;

    public void Add(Clue clue) => _counts[(int)clue]++;

    public void Add(Clue clue, string spelling) =>
        _words[(clue, spelling)] = _words.GetValueOrDefault((clue, spelling)) + 1;

    public List<ClueCount> All() =>
        [
            .. Enum.GetValues<Clue>()
                .Where(clue => _counts[(int)clue] > 0)
                .Select(clue => new ClueCount(clue, Spelling: "", _counts[(int)clue])),
            .. _words.Select(word => new ClueCount(word.Key.Clue, word.Key.Spelling, word.Value)),
        ];
}

internal sealed record ClueCount(Clue Clue, string Spelling, long Count);
