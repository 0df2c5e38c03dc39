using System.Text;

namespace BusinessIndex.Queries;

/// <summary>How well a name fits what was typed, best first.</summary>
internal enum Fit
{
    Exact,

    /// <summary>The name starts with the words.</summary>
    Start,

    /// <summary>It has every word.</summary>
    Words,

    /// <summary>Some words only begin one of the name's.</summary>
    Partial,

    /// <summary>Some words are in the name and the rest in the trading style.</summary>
    Mixed,
    None,
}

/// <summary>Finds the names that have the words of a query, or words that start with them.</summary>
internal sealed class NameMatcher : INameJudge
{
    private readonly FoldedName _name = new();
    private readonly FoldedName _style = new();
    private readonly byte[] _phrase;
    private readonly byte[][] _words;
    private readonly ulong _alphabet;

    public NameMatcher(string query)
    {
        _name.Fill(Encoding.UTF8.GetBytes(query));
        _phrase = _name.Letters.ToArray();
        _words = [.. _name.Words()];
        _alphabet = FoldedName.AlphabetOf(_phrase);
    }

    public bool HasWords => _words.Length > 0;

    /// <summary>By fit, then the name before the trading style, then the shorter text.</summary>
    public long? Rank(ReadOnlySpan<byte> name, ReadOnlySpan<byte> style)
    {
        if (!HasWords)
        {
            return 0;
        }

        if ((_alphabet & ~(FoldedName.AlphabetOf(name) | FoldedName.AlphabetOf(style))) != 0)
        {
            return null;
        }

        _name.Fill(name);
        var fit = FitOf(_name);
        if (!style.IsEmpty)
        {
            _style.Fill(style);
            var styleFit = FitOf(_style);
            if (styleFit < fit)
            {
                return RankOf(styleFit, _style, isStyle: true);
            }

            if (fit == Fit.None && IsMixed())
            {
                fit = Fit.Mixed;
            }
        }

        return fit == Fit.None ? null : RankOf(fit, _name, isStyle: false);
    }

    private static long RankOf(Fit fit, FoldedName text, bool isStyle) =>
        ((long)fit << 33) + (isStyle ? 1L << 32 : 0) + text.Length;

    private Fit FitOf(FoldedName name)
    {
        var asPhrase = name.Find(_phrase);
        if (_words.Length == 1 || asPhrase <= Fit.Words)
        {
            return asPhrase;
        }

        var worst = Fit.Words;
        for (var at = 0; at < _words.Length && worst != Fit.None; at++)
        {
            worst = (Fit)Math.Max((int)worst, (int)name.Find(_words[at]));
        }

        return worst < asPhrase ? worst : asPhrase;
    }

    private bool IsMixed()
    {
        foreach (var word in _words)
        {
            if (_name.Find(word) == Fit.None && _style.Find(word) == Fit.None)
            {
                return false;
            }
        }

        return true;
    }
}
