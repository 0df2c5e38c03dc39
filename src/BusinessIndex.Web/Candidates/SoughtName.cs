using BusinessIndex.Likeness;
using BusinessIndex.Searches;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Candidates;

/// <summary>One of a row's names, with a quick and rough measure of how like it another is.</summary>
internal sealed class SoughtName(Name name, ReleaseIndex index)
{
    public const double ScoreOfSame = 1000;

    private const double CostOfOtherLetter = 0.25;

    private readonly string _letters = string.Concat(name.Stems);
    private readonly SoughtWord[] _words = Array.ConvertAll(name.Stems, stem => new SoughtWord(stem, index));

    /// <summary>Without the words that no business has.</summary>
    public List<SoughtWord> RarestFirst => [.. _words.Where(word => word.Count > 0).OrderBy(word => word.Count)];

    public FoldedName Folded => new(name.Words, Ending: "", name.Stems, name.Form);

    /// <summary>Allows for slips, and for spaces that were left out or put in.</summary>
    public void Widen()
    {
        foreach (var (at, word) in _words.Index())
        {
            word.Widen(isOnlyWord: _words.Length == 1);
            word.Add(_words.Skip(at + 1).Take(1).Select(next => word.Stem + next.Stem));
            word.Add(_words.Take(at).TakeLast(1).Select(before => before.Stem + word.Stem));
            word.Add([_letters]);
        }
    }

    /// <param name="letters">The stems of the other name, run together.</param>
    public double ScoreOf(string letters)
    {
        if (letters == _letters)
        {
            return ScoreOfSame;
        }

        var score = -CostOfOtherLetter * letters.Length;
        foreach (var word in _words)
        {
            score += word.IsIn(letters) ? word.Rarity + (CostOfOtherLetter * word.Stem.Length) : 0;
        }

        return score;
    }
}
