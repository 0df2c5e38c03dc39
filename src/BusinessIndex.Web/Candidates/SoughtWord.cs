using BusinessIndex.Names;
using BusinessIndex.Searches;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Candidates;

/// <summary>A word of a row's name, and the words of the register that may stand for it.</summary>
internal sealed class SoughtWord
{
    private const int ShortestMisspelt = 4;
    private const int ShortestPart = 2;

    private readonly WordIndex _known;

    public SoughtWord(string stem, WordIndex known)
    {
        Stem = stem;
        _known = known;
        Add([stem]);
    }

    public string Stem { get; }

    /// <summary>Only those that some name has.</summary>
    public List<string> Terms { get; } = [];

    /// <summary>How many businesses have one of the terms.</summary>
    public int Count { get; private set; }

    /// <summary>Adds what it may be a slip for, and the rarer half of two words that it may be.</summary>
    /// <param name="isOnlyWord">Two slips are slow to look for, and other words would find the name.</param>
    public void Widen(bool isOnlyWord)
    {
        if (Stem.Length >= ShortestMisspelt && !PlainWords.HasDigit(Stem))
        {
            Add(isOnlyWord ? _known.Near(new TypedWord(Stem, Stem, IsOptional: false)) : Spelling.OneSlipFrom(Stem));
        }

        for (var cut = ShortestPart; cut <= Stem.Length - ShortestPart; cut++)
        {
            string[] halves = [Stem[..cut], Stem[cut..]];
            Add(halves.All(_known.Has) ? [halves.MinBy(_known.CountOf)!] : []);
        }
    }

    public void Add(IEnumerable<string> terms)
    {
        foreach (var term in terms)
        {
            if (!Terms.Contains(term) && _known.CountOf(term) is > 0 and var count)
            {
                Terms.Add(term);
                Count += count;
            }
        }
    }
}
