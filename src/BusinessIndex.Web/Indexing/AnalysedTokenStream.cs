using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;

namespace BusinessIndex.Web.Indexing;

/// <param name="Start">The letter that <see cref="Lookups.LuceneTerms"/> gives its field.</param>
/// <param name="Step">Positions since the word before.</param>
internal readonly record struct PlacedWord(char Start, string Word, int Step);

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

    public List<PlacedWord> Words { get; } = [];

    public override void Reset() => _next = 0;

    // Neither of Lucene's fields has a second value, whose positions would follow on from here.
    public override void End() { }

    public override bool IncrementToken()
    {
        if (_next == Words.Count)
        {
            return false;
        }

        var (start, word, step) = Words[_next++];
        _term.SetEmpty().Append(start).Append(word);
        _step.PositionIncrement = step;
        return true;
    }
}
