using BusinessIndex.Names;

namespace BusinessIndex.Searches;

/// <summary>Ranks the names that a text may stand for although they do not fit it, by the slips that it would take.</summary>
internal sealed class NearRanking(TypedName typed)
{
    private const int CostOfOptionalWord = 1;
    private const int CostOfOtherWord = 2;
    private const int LongestName = 256;

    private readonly Respelling[] _respellings =
    [
        .. RespellingsOf(typed).DistinctBy(one => (one.Letters, one.IsStandard)),
    ];

    /// <summary>How many slips so many letters may have and still be recognised.</summary>
    public static int SlipsAllowedIn(string letters) =>
        letters.Length switch
        {
            < 3 => 0,
            < 6 => 1,
            _ => 2,
        };

    /// <summary>Among other words, a number is never taken for misspelt.</summary>
    public static int SlipsAllowedIn(TypedWord word) =>
        !word.Text.AsSpan().ContainsAnyExceptInRange('0', '9') ? 0 : SlipsAllowedIn(word.Text);

    /// <summary>With as many slips, a whole name comes before one that has other words too.</summary>
    public NameRank Rank(PackedName name)
    {
        var whole = RankOf(name, SlipsAsWhole(name), detail: 0);
        return whole.OrBetter(RankOf(name, SlipsAmongWords(name), detail: 1));
    }

    private static NameRank RankOf(PackedName name, int? slips, int detail) =>
        slips is null ? NameRank.None : new NameRank(Fit.Near, slips.Value, name.Kind, detail, name.Written.Length);

    private static IEnumerable<Respelling> RespellingsOf(TypedName typed)
    {
        var stems = typed.Folded.Standard;
        yield return Of(typed.Folded.Written, isStandard: false, cost: 0);
        yield return Of(stems, isStandard: true, cost: 0);
        for (var surplus = 0; surplus < stems.Length && stems.Length > 1; surplus++)
        {
            var cost = Vocabulary.IsFiller(stems[surplus]) ? CostOfOptionalWord : CostOfOtherWord;
            var rest = Of([.. stems[..surplus], .. stems[(surplus + 1)..]], isStandard: true, cost);
            yield return rest with
            {
                MostSlips = rest.MostSlips / 2,
            };
        }

        static Respelling Of(string[] words, bool isStandard, int cost)
        {
            var letters = string.Concat(words);
            return new Respelling(letters, isStandard, cost, SlipsAllowedIn(letters));
        }
    }

    private static ReadOnlySpan<char> LettersOf(ReadOnlySpan<char> words, Span<char> room)
    {
        var length = 0;
        foreach (var letter in words)
        {
            room[length] = letter;
            length += letter == ' ' ? 0 : 1;
        }

        return room[..length];
    }

    private static int FewestSlips(ReadOnlySpan<char> words, string word, int most)
    {
        var fewest = most + 1;
        foreach (var place in words.Split(' '))
        {
            fewest = Math.Min(fewest, Spelling.Slips(word, words[place], most));
        }

        return fewest;
    }

    /// <summary>Spaces do not count here, so a slip may be anywhere, even in initials.</summary>
    private int? SlipsAsWhole(PackedName name)
    {
        if (name.Written.Length > LongestName || name.Standard.Length > LongestName)
        {
            return null;
        }

        var written = LettersOf(name.Written, stackalloc char[name.Written.Length]);
        var standard = LettersOf(name.Standard, stackalloc char[name.Standard.Length]);
        int? fewest = null;
        foreach (var (letters, isStandard, cost, most) in _respellings)
        {
            var slips = Spelling.Slips(letters, isStandard ? standard : written, most);
            fewest = slips > most || fewest < cost + slips ? fewest : cost + slips;
        }

        return fewest;
    }

    private int? SlipsAmongWords(PackedName name)
    {
        var all = 0;
        foreach (var word in typed.Words)
        {
            var most = SlipsAllowedIn(word);
            var slips = WordSearch.Find(name, word) == Fit.None ? FewestSlips(name.Written, word.Text, most) : 0;
            if (slips > most && !word.IsOptional)
            {
                return null;
            }

            all += word.IsOptional ? Math.Min(slips, CostOfOptionalWord) : slips;
        }

        return all;
    }

    /// <summary>What the whole name may be.</summary>
    /// <param name="Cost">The slips that it counts as, if a word was left out to make it.</param>
    private sealed record Respelling(string Letters, bool IsStandard, int Cost, int MostSlips);
}
