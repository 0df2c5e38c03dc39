using BusinessIndex.Names;
using BusinessIndex.Searches;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Candidates;

/// <summary>A word of a row's name, and the words of the register that may stand for it.</summary>
internal sealed class SoughtWord
{
    /// <summary>A word of this many names is seldom a slip for another.</summary>
    private const int KnownWordCount = 3;

    private const int ShortestMisspelt = 4;

    /// <summary>So that no word seems common merely because the register is small.</summary>
    private const double FurtherRows = 1000;

    private readonly ReleaseIndex _index;
    private readonly List<string> _terms = [];

    public SoughtWord(string stem, ReleaseIndex index)
    {
        Stem = stem;
        _index = index;
        Add([stem]);
    }

    public string Stem { get; }

    /// <summary>For each word that may stand for it, the rows that have that word.</summary>
    public List<ReadOnlyMemory<int>> Rows { get; } = [];

    public int Count { get; private set; }

    public double Rarity => Math.Log((_index.Rows + FurtherRows) / Math.Max(1, Count));

    /// <summary>Those of its rarest forms, up to so many in all.</summary>
    public IEnumerable<ReadOnlyMemory<int>> RarestRows(int most)
    {
        var count = 0;
        return Rows.OrderBy(rows => rows.Length).TakeWhile(rows => (count += rows.Length) <= most);
    }

    public bool IsIn(string letters)
    {
        foreach (var term in _terms)
        {
            if (letters.Contains(term, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds what it may be a slip for, and the rarer half of two words that it may be.</summary>
    /// <param name="isOnlyWord">Two slips are slow to look for, and other words would find the name.</param>
    public void Widen(bool isOnlyWord)
    {
        var known = _index.Words;
        var isKnown = Count >= KnownWordCount;
        if (!isKnown && Stem.Length >= ShortestMisspelt && !PlainWords.HasDigit(Stem))
        {
            Add(isOnlyWord ? known.Near(new TypedWord(Stem, Stem, IsOptional: false)) : Spelling.OneSlipFrom(Stem));
        }

        // Nearly any two letters are some firm's initials.
        var shortest = isKnown ? 3 : 2;
        for (var cut = shortest; cut <= Stem.Length - shortest; cut++)
        {
            string[] halves = [Stem[..cut], Stem[cut..]];
            Add(halves.All(known.Has) ? [halves.MinBy(known.CountOf)!] : []);
        }
    }

    public void Add(IEnumerable<string> terms)
    {
        foreach (var term in terms)
        {
            if (!_terms.Contains(term) && _index.Words.RowsWith(term) is { IsEmpty: false } rows)
            {
                _terms.Add(term);
                Rows.Add(rows);
                Count += rows.Length;
            }
        }
    }
}
