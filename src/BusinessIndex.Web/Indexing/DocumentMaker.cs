using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Field = Lucene.Net.Documents.Field;

namespace BusinessIndex.Web.Indexing;

/// <summary>Turns rows of the entries into Lucene's documents. It reuses its buffers, so a thread needs its own.</summary>
internal sealed class DocumentMaker
{
    // Lucene refuses a document with a term of over 32,766 bytes.
    private const int LongestTerm = 10_000;

    private static readonly FieldType WithPositions = new() { IsIndexed = true, OmitNorms = true };
    private static readonly FieldType Plain = new(WithPositions) { IndexOptions = IndexOptions.DOCS_ONLY };

    private readonly Slot[] _slots;
    private readonly StoredField _stored = new(StoredEntry.FieldName, Array.Empty<byte>());
    private readonly List<IIndexableField> _document = [];
    private readonly List<Token> _tokens = [];
    private readonly List<PlacedWord> _words = [];

    public DocumentMaker() => _slots = [.. Mapping.Current.Fields.Where(HasTerms).Select(SlotOf)];

    /// <summary>Good until the next call.</summary>
    /// <param name="batch">Starts with <see cref="Entry.Columns"/>.</param>
    public IEnumerable<IIndexableField> DocumentOf(Column[] batch, int row, ReadOnlySpan<byte> stored)
    {
        _document.Clear();
        foreach (var slot in _slots)
        {
            if (!batch[slot.Column].IsNull(row))
            {
                slot.Stream.Words = slot.WordsOf[batch[slot.Column].Text(row)];
                _document.Add(slot.Field);
            }
        }

        _stored.SetBytesValue(stored.ToArray());
        _document.Add(_stored);
        return _document;
    }

    // A postcode is a whole value, but its halves are terms.
    private static bool HasTerms(MappedField field) =>
        !field.IsUbrn && (!field.HasWholeValues || field.Kind == FieldKind.Text);

    private Slot SlotOf(MappedField mapped)
    {
        var stream = new AnalysedTokenStream();
        var hasPhrases = mapped.Kind == FieldKind.Text && !mapped.HasWholeValues;
        var field = new Field(mapped.Name, stream, hasPhrases ? WithPositions : Plain);

        // Codes, towns and countries have few values, so each is analysed once.
        var wordsOf = new Memo<PlacedWord[]>(value => Analyse(mapped, value), most: 2000);
        return new Slot(Array.IndexOf(Entry.Columns, mapped.Column), wordsOf, stream, field);
    }

    private PlacedWord[] Analyse(MappedField field, string value)
    {
        if (field.Kind == FieldKind.Number)
        {
            return NumberTerms.Parse(value) is { } number
                ? [new PlacedWord(NumberTerms.Of((long)number), Step: 1)]
                : [];
        }

        _tokens.Clear();
        _words.Clear();
        field.ForIndex.Analyse(value.Length <= field.Longest ? value : "", _tokens);
        foreach (var token in _tokens)
        {
            Add(field.HasWholeValues ? "" : token.Word, step: 1);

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
            _words.Add(new PlacedWord(word, step));
        }
    }

    private sealed record Slot(int Column, Memo<PlacedWord[]> WordsOf, AnalysedTokenStream Stream, Field Field);
}
