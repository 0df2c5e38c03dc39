using System.Globalization;
using System.IO.Hashing;
using System.Text;
using BusinessIndex.Entries;
using BusinessIndex.Searches;
using BusinessIndex.Tables;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Indexing;

/// <summary>
/// Takes one stretch of the entries to each part of the index. A row that the base has is not analysed again.
/// </summary>
internal sealed class ShardWriter(
    RowValues rows,
    BaseShards? kept,
    DocumentWriter documents,
    ShardFiles files,
    WordGatherer gatherer
)
{
    private static readonly int[] NameColumns = [.. KnownName.Columns.Select(PlaceOf)];
    private static readonly int[] ValueColumns = [.. WholeValues.Fields.Select(field => PlaceOf(field.Column))];
    private static readonly int PostCode = PlaceOf("PostCode");
    private static readonly int TradingPostCode = PlaceOf("TradingPostCode");

    private readonly StoredEntry _entry = new();
    private readonly Column _words = new(Field.TextList("words"));
    private readonly List<Range> _places = [];

    /// <summary>What a batch has: the stored columns, and then the UBRN.</summary>
    public static IReadOnlyList<Field> Fields { get; } =
    [.. Entry.Columns.Append("id").Select(name => EntrySchema.Find(name)!.Column)];

    // Each job is done for the whole batch, so that its code and tables stay in the processor's cache.
    public void Add(Column[] batch, int firstRow)
    {
        var fresh = FindFresh(batch, firstRow);
        AddNames(batch, firstRow);
        for (var field = 0; field < ValueColumns.Length; field++)
        {
            AddWholeValues(field, batch[ValueColumns[field]], fresh, firstRow);
        }

        documents.Add(batch, fresh);
    }

    private static int PlaceOf(string column) => Array.IndexOf(Entry.Columns, column);

    private static int FilledColumnsOf(Column[] batch, int at)
    {
        var bits = 0;
        for (var column = 0; column < Entry.Columns.Length; column++)
        {
            bits |= batch[column].IsNull(at) ? 0 : 1 << column;
        }

        return bits;
    }

    /// <summary>Notes what is kept of every row, stores those that the base lacks, and returns their places.</summary>
    private List<int> FindFresh(Column[] batch, int firstRow)
    {
        var fresh = new List<int>();
        for (var at = 0; at < batch[0].Rows; at++)
        {
            var row = firstRow + at;
            var stored = _entry.Write(batch.AsSpan(..^1), at);
            rows.Ubrns[row] = batch[^1].Number(at);
            rows.Hashes[row] = XxHash3.HashToUInt64(stored);
            rows.FilledColumns[row] = FilledColumnsOf(batch, at);
            AddPostcodes(batch, at, row);
            rows.Documents[row] = kept?.Find(rows.Ubrns[row], rows.Hashes[row]) ?? BaseShards.NoDocument;
            if (rows.Documents[row] == BaseShards.NoDocument)
            {
                fresh.Add(at);
                files.AddEntry(stored);
            }
        }

        return fresh;
    }

    private void AddNames(Column[] batch, int firstRow)
    {
        var nameColumns = Array.ConvertAll(NameColumns, place => batch[place]);
        _words.Clear();
        for (var at = 0; at < batch[0].Rows; at++)
        {
            var document = rows.Documents[firstRow + at];
            var packed =
                document == BaseShards.NoDocument
                    ? Encoding.UTF8.GetBytes(PackedName.Pack(KnownName.AllOf(nameColumns, at)))
                    : kept!.Names[document];
            TextLines.Write(files.Names, packed);
            _words.AddRow();
            AddWords(packed);
        }

        gatherer.Add(_words, firstRow);
    }

    private void AddWords(ReadOnlySpan<byte> packed)
    {
        _places.Clear();
        PackedName.FindWords(packed, _places);
        foreach (var place in _places)
        {
            _words.Append(packed[place]);
        }
    }

    private void AddPostcodes(Column[] batch, int at, int row)
    {
        var trading = PostcodeIndex.KeyOf(batch[TradingPostCode].Text(at));
        rows.Postcodes[row] = PostcodeIndex.KeyOf(batch[PostCode].Text(at));
        rows.TradingPostcodes[row] = trading == rows.Postcodes[row] ? PostcodeIndex.None : trading;
    }

    private void AddWholeValues(int number, Column column, List<int> fresh, int firstRow)
    {
        var (field, values) = (WholeValues.Fields[number], files.Values[number]);
        foreach (var at in fresh)
        {
            for (var item = 0; item < column.Count(at); item++)
            {
                var text = column.Field.IsText
                    ? Encoding.UTF8.GetString(column.Text(at, item))
                    : column.Number(at, item).ToString(CultureInfo.InvariantCulture);
                if (text.Length <= field.Longest)
                {
                    values.Columns[0].AddText(Encoding.UTF8.GetBytes(field.ForIndex.Normalise(text)));
                    values.Columns[1].AddNumber(firstRow + at);
                    values.EndRow();
                }
            }
        }
    }
}
