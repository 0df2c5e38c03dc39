using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Indexing;

/// <summary>Analyses one field of the mapping for Lucene. It reuses its buffers, so a thread needs its own.</summary>
internal sealed class FieldWords
{
    // Lucene refuses a document with a term of over 32,766 bytes.
    private const int LongestTerm = 10_000;

    private readonly MappedField _field;
    private readonly int _column;
    private readonly char _start;
    private readonly Memo<PlacedWord[]> _wordsOf;
    private readonly List<Token> _tokens = [];
    private readonly List<PlacedWord> _words = [];

    public FieldWords(MappedField field)
    {
        var start = LuceneTerms.Of(field.Name, "");
        _field = field;
        _column = Array.IndexOf(Entry.Columns, field.Column);
        _start = start.Text[0];
        HasPhrases = start.Field == LuceneTerms.Phrases;

        // Codes, towns and countries have few values, so each is analysed once.
        _wordsOf = new Memo<PlacedWord[]>(Analyse, most: 2000);
    }

    public bool HasPhrases { get; }

    /// <param name="batch">Starts with <see cref="Entry.Columns"/>.</param>
    public List<PlacedWord[]> Of(Column[] batch, List<int> rows) =>
        rows.ConvertAll(row => batch[_column].IsNull(row) ? [] : _wordsOf[batch[_column].Text(row)]);

    private PlacedWord[] Analyse(string value)
    {
        _tokens.Clear();
        _words.Clear();
        _field.ForIndex.Analyse(value.Length <= _field.Longest ? value : "", _tokens);
        foreach (var token in _tokens)
        {
            Add(_field.HasWholeValues ? "" : token.Word, step: 1);

            // Every spelling starts at the same position.
            foreach (var words in token.Others ?? [])
            {
                for (var at = 0; at < words.Length; at++)
                {
                    Add(words[at], step: at == 0 ? 0 : 1);
                }
            }
        }

        return [.. _words];
    }

    private void Add(string word, int step)
    {
        if (word.Length is > 0 and <= LongestTerm)
        {
            _words.Add(new PlacedWord(_start, word, _words.Count == 0 ? 1 : step));
        }
    }
}
