using System.Buffers;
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
    private readonly char _letter;
    private readonly Memo<byte[]> _termsOf;
    private readonly List<Token> _tokens = [];
    private readonly ArrayBufferWriter<byte> _packed = new();

    public FieldWords(MappedField field)
    {
        _field = field;
        _column = Array.IndexOf(Entry.Columns, field.Column);
        _letter = LuceneTerms.LetterOf(field.Name);
        HasPhrases = LuceneTerms.HomeOf(field.Name) == LuceneTerms.Phrases;

        // Codes, towns and countries have few values, so each is analysed once.
        _termsOf = new Memo<byte[]>(Analyse, most: 2000);
    }

    public bool HasPhrases { get; }

    /// <summary>For each of the rows that were last read, its terms as <see cref="AnalysedTokenStream"/> takes them.</summary>
    public Column Terms { get; } = new(Field.Text("terms"));

    /// <param name="batch">Starts with <see cref="Entry.Columns"/>.</param>
    public void Read(Column[] batch, List<int> rows)
    {
        var values = batch[_column];
        Terms.Clear();
        foreach (var row in rows)
        {
            Terms.AddText(values.IsNull(row) ? [] : _termsOf[values.Text(row)]);
        }
    }

    private byte[] Analyse(string value)
    {
        _tokens.Clear();
        _packed.ResetWrittenCount();
        _field.ForIndex.Analyse(value.Length <= _field.Longest ? value : "", _tokens);
        foreach (var token in _tokens)
        {
            Add(_field.HasWholeValues ? "" : token.Word, isNext: true);

            // Every spelling starts at the same position.
            foreach (var words in token.Others ?? [])
            {
                for (var at = 0; at < words.Length; at++)
                {
                    Add(words[at], isNext: at > 0);
                }
            }
        }

        return _packed.WrittenSpan.ToArray();
    }

    private void Add(string word, bool isNext)
    {
        if (word.Length is > 0 and <= LongestTerm)
        {
            var step = isNext || _packed.WrittenCount == 0 ? 1 : 0;
            AnalysedTokenStream.Pack(_letter, word, (byte)step, _packed);
        }
    }
}
