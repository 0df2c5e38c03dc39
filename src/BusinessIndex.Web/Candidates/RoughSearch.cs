using System.Runtime.InteropServices;
using System.Text;
using BusinessIndex.Likeness;
using BusinessIndex.Searches;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Candidates;

/// <summary>
/// Picks the few businesses that are worth the linker's comparison, from those at a row's postcode and those that have
/// its rarest words. Unlike the box, it must find a name that lacks some of the row's words, or all of them.
/// </summary>
internal sealed class RoughSearch(ReleaseIndex index, Profile sought)
{
    private const int MostAlike = 10;
    private const int MostNeighbours = 10;
    private const int MostWords = 3;

    /// <summary>So many names take about a millisecond to score. Only a name's rarest word may cost more.</summary>
    private const int FewRows = 4000;

    /// <summary>A word of this many names is seldom a slip for another.</summary>
    private const int KnownWordCount = 3;

    // A shared word scores the log of its rarity, which is up to 16 in a register of the UK.
    private const double ScoreOfSameName = 1000;
    private const double ScoreOfPostcode = 8;
    private const double CostOfOtherLetter = 0.25;

    private readonly SoughtWord[][] _names =
    [
        .. sought.Names.Select(name => Array.ConvertAll(name.Stems, stem => new SoughtWord(stem, index.Words))),
    ];
    private readonly string[] _letters = [.. sought.Names.Select(name => string.Concat(name.Stems))];
    private readonly HashSet<int> _here =
    [
        .. sought.HasPostcode ? index.Words.RowsWith(WordIndex.WordFor(sought.Address.Postcode)).Span : [],
    ];
    private readonly HashSet<int> _rows = [];
    private char[] _room = new char[256];

    public int AtPostcode => _here.Count;

    /// <summary>Returns rows of the index.</summary>
    public IEnumerable<int> Run()
    {
        Array.ForEach(_names, words => ReadRarest(words, most: 1));
        _rows.UnionWith(_here.Count <= FewRows ? _here : []);
        var best = Best();
        if (!best.Exists(one => one.Score >= ScoreOfSameName / 2))
        {
            Array.ForEach(_names, Widen);
            Array.ForEach(_names, words => ReadRarest(words, MostWords));
            best = Best();
        }

        // A firm that has a new name is often still at its old address.
        return best.Select(one => one.Row).Union(_here.Count <= MostNeighbours ? _here.Order() : []);
    }

    private static void Widen(SoughtWord[] words)
    {
        foreach (var (at, word) in words.Index())
        {
            if (word.Count < KnownWordCount)
            {
                word.Widen(isOnlyWord: words.Length == 1);
            }

            word.Add(words.Skip(at + 1).Take(1).Select(next => word.Stem + next.Stem));
            word.Add(words.Take(at).TakeLast(1).Select(before => before.Stem + word.Stem));
            word.Add([string.Concat(words.Select(one => one.Stem))]);
        }
    }

    private void ReadRarest(SoughtWord[] words, int most)
    {
        var rarest = words.Where(word => word.Count > 0).OrderBy(word => word.Count).Take(most);
        var terms = rarest.Where((word, place) => place == 0 || word.Count <= FewRows).SelectMany(word => word.Terms);
        foreach (var term in terms)
        {
            _rows.UnionWith(MemoryMarshal.ToEnumerable(index.Words.RowsWith(term)));
        }
    }

    private List<(int Row, double Score)> Best()
    {
        var weights = Array.ConvertAll(_names, words =>
            Array.ConvertAll(words, word => Math.Log((index.Rows + 1000.0) / Math.Max(1, word.Count)))
        );
        var scored = _rows.Select(row =>
            (Row: row, Score: ScoreOf(row, weights) + (_here.Contains(row) ? ScoreOfPostcode : 0))
        );
        return [.. scored.OrderByDescending(one => one.Score).ThenBy(one => one.Row).Take(MostAlike)];
    }

    private double ScoreOf(int row, double[][] weights)
    {
        var bytes = index.Names[row];
        _room = bytes.Length > _room.Length ? new char[bytes.Length] : _room;
        ReadOnlySpan<char> packed = _room.AsSpan(0, Encoding.UTF8.GetChars(bytes, _room));
        Span<char> letters = stackalloc char[256];
        var best = double.MinValue;
        foreach (var place in packed.IsEmpty ? default : packed.Split(PackedName.Separator))
        {
            var length = 0;
            foreach (var letter in new PackedName(packed[place]).Standard)
            {
                letters[length] = letter;
                length += letter == ' ' || length == letters.Length - 1 ? 0 : 1;
            }

            for (var name = 0; name < _names.Length; name++)
            {
                best = Math.Max(
                    best,
                    letters[..length].SequenceEqual(_letters[name])
                        ? ScoreOfSameName
                        : ScoreOf(letters[..length], _names[name], weights[name])
                );
            }
        }

        return best;
    }

    private static double ScoreOf(ReadOnlySpan<char> letters, SoughtWord[] words, double[] weights)
    {
        var score = -CostOfOtherLetter * letters.Length;
        for (var at = 0; at < words.Length; at++)
        {
            foreach (var term in words[at].Terms)
            {
                if (letters.Contains(term, StringComparison.Ordinal))
                {
                    score += weights[at] + (CostOfOtherLetter * words[at].Stem.Length);
                    break;
                }
            }
        }

        return score;
    }
}
