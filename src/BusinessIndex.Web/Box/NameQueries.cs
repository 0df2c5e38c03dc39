using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Syntax;
using Fastenshtein;

namespace BusinessIndex.Web.Box;

/// <summary>Query strings for a typed name, from strict to forgiving. Nothing typed is ever taken for syntax.</summary>
internal sealed class NameQueries
{
    private const string Limited = "limited";
    private const int ShortestForOneTypo = 3;
    private const int ShortestForTwoTypos = 6;

    private readonly List<string> _typed;
    private readonly List<string> _analysed;

    public NameQueries(string name)
    {
        var words = name.ToLowerInvariant()
            .Split([' ', '<', '>'], StringSplitOptions.RemoveEmptyEntries)
            .Where(word => Analyse(word).Count > 0)
            .ToList();
        _typed = WithoutNoise(words);
        _analysed = Analyse(string.Join(' ', _typed));
    }

    public bool IsEmpty => _analysed.Count == 0;

    public string AsTyped => InEitherName(_typed.Select(Lexer.Escape));

    public string LastBegun => InEitherName(_analysed.Select((word, at) => IsLast(at) ? $"{word}*" : word));

    /// <summary>An initial stays an initial: as a start, it would fit a large share of all names.</summary>
    public string AllBegun =>
        InEitherName(_analysed.Select((word, at) => word.Length > 1 || IsLast(at) ? $"{word}*" : word));

    public string InAnyField => string.Join(" AND ", _analysed);

    public string WithTypos(int edits) => InEitherName(WithoutAttemptAtLimited().Select(word => Near(word, edits)));

    public string WithTyposAndLastBegun()
    {
        var words = WithoutAttemptAtLimited().ConvertAll(word => (Word: word, Near: Near(word, edits: 1)));
        var last = $"({words[^1].Word}* OR {words[^1].Near})";
        return InEitherName(words.SkipLast(1).Select(word => word.Near).Append(last));
    }

    private static List<string> Analyse(string text) =>
        [.. Mapping.Current["BusinessName"].ForIndex.Analyse(text).SelectMany(token => token.Spellings.Last())];

    // People add and leave out these words at will.
    private static List<string> WithoutNoise(List<string> words)
    {
        var kept = words.FindAll(word => word is not ("and" or "&"));
        if (kept.Count > 1 && Analyse(kept[^1]) is ["ltd" or Limited])
        {
            kept.RemoveAt(kept.Count - 1);
        }

        return kept.Count > 0 ? kept : words;
    }

    private static string InEitherName(IEnumerable<string> words)
    {
        var all = string.Join(' ', words);
        return $"BusinessName:({all}) OR TradingStyle:({all})";
    }

    private static string Near(string word, int edits)
    {
        if (word.Length < ShortestForOneTypo || word.All(char.IsAsciiDigit))
        {
            return word;
        }

        return $"{word}~{(word.Length < ShortestForTwoTypos ? 1 : edits)}";
    }

    private bool IsLast(int position) => position == _analysed.Count - 1;

    // A misspelt or unfinished LIMITED is no synonym of LTD.
    private List<string> WithoutAttemptAtLimited()
    {
        var last = _analysed[^1];
        var isAttempt =
            Limited.StartsWith(last, StringComparison.Ordinal)
            || (last[0] == 'l' && Levenshtein.Distance(last, Limited) <= 2)
            || last.Order().SequenceEqual("dlt");
        return isAttempt && _analysed.Count > 1 ? _analysed[..^1] : _analysed;
    }
}
