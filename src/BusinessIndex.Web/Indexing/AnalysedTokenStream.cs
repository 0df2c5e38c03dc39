using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;

namespace BusinessIndex.Web.Indexing;

/// <param name="Step">Positions since the word before.</param>
internal readonly record struct PlacedWord(string Word, int Step);

/// <summary>Hands words that are already analysed to Lucene. It is given others for each document.</summary>
internal sealed class AnalysedTokenStream : TokenStream
{
    private readonly ICharTermAttribute _term;
    private readonly IPositionIncrementAttribute _step;
    private int _next;

    public AnalysedTokenStream()
    {
        _term = AddAttribute<ICharTermAttribute>();
        _step = AddAttribute<IPositionIncrementAttribute>();
    }

    public PlacedWord[] Words { get; set; } = [];

    public override void Reset() => _next = 0;

    // No field has a second value, whose positions would follow on from here.
    public override void End() { }

    public override bool IncrementToken()
    {
        if (_next == Words.Length)
        {
            return false;
        }

        var (word, step) = Words[_next];
        _term.SetEmpty().Append(word);
        _step.PositionIncrement = _next++ == 0 ? 1 : step;
        return true;
    }
}
