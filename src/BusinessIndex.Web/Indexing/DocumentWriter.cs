using BusinessIndex.Tables;
using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Lookups;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Field = Lucene.Net.Documents.Field;

namespace BusinessIndex.Web.Indexing;

/// <summary>Gives rows of the entries to Lucene as documents.</summary>
internal sealed class DocumentWriter : IDisposable
{
    private static readonly FieldType WithPositions = new() { IsIndexed = true, OmitNorms = true };
    private static readonly FieldType Plain = new(WithPositions) { IndexOptions = IndexOptions.DOCS_ONLY };

    private readonly IndexWriter _lucene;
    private readonly FieldWords[] _fields =
    [
        .. Mapping.Current.Fields.Where(field => field.HasTerms).Select(field => new FieldWords(field)),
    ];
    private readonly AnalysedTokenStream _phrases = new();
    private readonly AnalysedTokenStream _codes = new();
    private readonly IIndexableField[] _document;

    public DocumentWriter(IndexWriter lucene)
    {
        _lucene = lucene;
        _document =
        [
            new Field(LuceneTerms.Phrases, _phrases, WithPositions),
            new Field(LuceneTerms.Codes, _codes, Plain),
        ];
    }

    public void Add(Column[] batch, List<int> rows)
    {
        Array.ForEach(_fields, field => field.Read(batch, rows));
        for (var at = 0; at < rows.Count; at++)
        {
            _phrases.Clear();
            _codes.Clear();
            foreach (var field in _fields)
            {
                (field.HasPhrases ? _phrases : _codes).Add(field.Terms.Text(at));
            }

            _lucene.AddDocument(_document);
        }
    }

    public void Dispose()
    {
        _phrases.Dispose();
        _codes.Dispose();
    }
}
