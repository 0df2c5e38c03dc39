using System.Globalization;
using System.Text;
using BusinessIndex.Entries;
using BusinessIndex.Queries;
using BusinessIndex.Tables;
using BusinessIndex.Web.Analysis;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Field = Lucene.Net.Documents.Field;

namespace BusinessIndex.Web.Embedded;

/// <summary>
/// Turns rows of the entries into documents and summaries. It reuses its buffers, so a thread needs its own.
/// </summary>
internal sealed class DocumentMaker : IDisposable
{
    public static readonly FieldType Unranked = new()
    {
        IsIndexed = true,
        OmitNorms = true,
        IndexOptions = IndexOptions.DOCS_ONLY,
    };

    private static readonly FieldType WithPositions = new() { IsIndexed = true };
    private static readonly int Ubrn = EntrySchema.PositionOf("id");
    private static readonly int Name = EntrySchema.PositionOf("BusinessName");
    private static readonly int Style = EntrySchema.PositionOf("TradingStyle");

    private readonly Slot[] _slots = [.. Mapping.Current.Fields.Where(field => !IsUbrn(field)).Select(SlotOf)];
    private readonly StoredEntry _entry = new();
    private readonly StoredField _stored = new(StoredEntry.FieldName, Array.Empty<byte>());
    private readonly List<IIndexableField> _document = [];
    private readonly List<Token> _tokens = [];
    private readonly FoldedName _folded = new();

    /// <summary>Documents are in order of UBRN, so the summaries find one without any terms.</summary>
    public static bool IsUbrn(MappedField field) => field.Column is "id" or "UPRN";

    /// <summary>Good until the next call.</summary>
    public IEnumerable<IIndexableField> DocumentOf(Column[] batch, int row)
    {
        _document.Clear();
        foreach (var slot in _slots)
        {
            var column = batch[slot.Column];
            slot.Words.Clear();
            for (var item = 0; item < column.Count(row); item++)
            {
                Add(slot, TextOf(column, row, item));
            }

            if (!slot.Words.IsEmpty)
            {
                _document.Add(slot.Field);
            }
        }

        _stored.SetBytesValue(_entry.Write(batch, row));
        _document.Add(_stored);
        return _document;
    }

    public DocumentSummary SummaryOf(Column[] batch, int row)
    {
        var columns = 0;
        for (var column = 0; column < batch.Length; column++)
        {
            columns |= batch[column].IsNull(row) ? 0 : 1 << column;
        }

        return new DocumentSummary(
            batch[Ubrn].Number(row),
            columns,
            NameFingerprint.Of(batch[Name].Text(row), _folded),
            NameFingerprint.Of(batch[Style].Text(row), _folded).Hash
        );
    }

    public void Dispose() => _entry.Dispose();

    private static Slot SlotOf(MappedField mapped)
    {
        var words = new AnalysedTokenStream();
        var field = new Field(mapped.Name, words, mapped.Kind == FieldKind.Text ? WithPositions : Unranked);
        return new Slot(mapped, EntrySchema.PositionOf(mapped.Column), words, field);
    }

    private static string TextOf(Column column, int row, int item) =>
        column.Field.IsText
            ? Encoding.UTF8.GetString(column.Text(row, item))
            : column.Number(row, item).ToString(CultureInfo.InvariantCulture);

    private void Add(Slot slot, string value)
    {
        if (slot.Mapped.Kind == FieldKind.Number)
        {
            if (NumberTerms.Parse(value) is { } number)
            {
                slot.Words.Add(NumberTerms.Of((long)number), step: 1);
            }
        }
        else if (value.Length <= slot.Mapped.Longest)
        {
            _tokens.Clear();
            slot.Mapped.ForIndex.Analyse(value, _tokens);
            foreach (var token in _tokens)
            {
                slot.Words.Add(token);
            }
        }
    }

    private sealed record Slot(MappedField Mapped, int Column, AnalysedTokenStream Words, Field Field);
}
