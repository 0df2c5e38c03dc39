using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;
using Token = BusinessIndex.Web.Analysis.Token;

namespace BusinessIndex.Web.Embedded;

/// <summary>Hands words that are already analysed to Lucene. It is filled again for each document.</summary>
internal sealed class AnalysedTokenStream : TokenStream
{
    // Lucene refuses a document with a term of over 32,766 bytes.
    private const int LongestTerm = 10_000;

    private readonly List<(string Word, int Step)> _words = [];
    private readonly ICharTermAttribute _term;
    private readonly IPositionIncrementAttribute _step;
    private int _next;

    public AnalysedTokenStream()
    {
        _term = AddAttribute<ICharTermAttribute>();
        _step = AddAttribute<IPositionIncrementAttribute>();
    }

    public bool IsEmpty => _words.Count == 0;

    public void Clear() => _words.Clear();

    /// <param name="step">Positions since the word before.</param>
    public void Add(string word, int step)
    {
        if (word.Length <= LongestTerm)
        {
            _words.Add((word, IsEmpty ? 1 : step));
        }
    }

    /// <summary>Every spelling starts at the same position.</summary>
    public void Add(Token token)
    {
        Add(token.Word, step: 1);
        foreach (var words in token.Others ?? [])
        {
            for (var at = 0; at < words.Length; at++)
            {
                Add(words[at], step: at == 0 ? 0 : 1);
            }
        }
    }

    public override void Reset() => _next = 0;

    public override bool IncrementToken()
    {
        if (_next == _words.Count)
        {
            return false;
        }

        var (word, step) = _words[_next++];
        _term.SetEmpty().Append(word);
        _step.PositionIncrement = step;
        return true;
    }
}
