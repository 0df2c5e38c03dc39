using System.Globalization;
using System.IO.Hashing;
using System.Text;
using BusinessIndex.Entries;
using BusinessIndex.Searches;
using BusinessIndex.Tables;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;
using Lucene.Net.Index;

namespace BusinessIndex.Web.Indexing;

/// <summary>Takes one stretch of the entries to each part of the index. A row that the base has is not analysed again.</summary>
internal sealed class ShardWriter(RowValues rows, BaseShards? kept, IndexWriter lucene, ShardFiles files)
{
    private static readonly int[] NameColumns = [.. KnownName.Columns.Select(PlaceOf)];
    private static readonly int[] ValueColumns = [.. WholeValues.Fields.Select(field => PlaceOf(field.Column))];
    private static readonly int PostCode = PlaceOf("PostCode");
    private static readonly int TradingPostCode = PlaceOf("TradingPostCode");

    private readonly DocumentMaker _maker = new();
    private readonly StoredEntry _entry = new();
    private readonly List<Range> _words = [];

    /// <summary>What a batch has: the stored columns, and then the UBRN.</summary>
    public static IReadOnlyList<Field> Fields { get; } =
    [.. Entry.Columns.Append("id").Select(name => EntrySchema.Find(name)!.Column)];

    public void Add(Column[] batch, int firstRow)
    {
        var nameColumns = Array.ConvertAll(NameColumns, place => batch[place]);
        for (var at = 0; at < batch[0].Rows; at++)
        {
            var row = firstRow + at;
            var stored = _entry.Write(batch.AsSpan(..^1), at);
            rows.Ubrns[row] = batch[^1].Number(at);
            rows.Hashes[row] = XxHash3.HashToUInt64(stored);
            rows.FilledColumns[row] = FilledColumnsOf(batch, at);
            rows.Documents[row] = kept?.Find(rows.Ubrns[row], rows.Hashes[row]) ?? BaseShards.NoDocument;
            AddPostcodes(batch, at, row);
            if (rows.Documents[row] == BaseShards.NoDocument)
            {
                AddNames(Encoding.UTF8.GetBytes(PackedName.Pack(KnownName.AllOf(nameColumns, at))), row);
                AddWholeValues(batch, at, row);
                lucene.AddDocument(_maker.DocumentOf(batch, at, stored));
            }
            else
            {
                AddNames(kept!.Names[rows.Documents[row]], row);
            }
        }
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

    private void AddNames(ReadOnlySpan<byte> packed, int row)
    {
        TextLines.Write(files.Names, packed);
        _words.Clear();
        PackedName.FindWords(packed, _words);
        foreach (var word in _words)
        {
            AddWord(packed[word], row);
        }
    }

    private void AddPostcodes(Column[] batch, int at, int row)
    {
        var (registered, trading) = (batch[PostCode].TextOrNull(at), batch[TradingPostCode].TextOrNull(at));
        foreach (var postcode in (string?[])[registered, trading == registered ? null : trading])
        {
            if (postcode is not null)
            {
                AddWord(Encoding.UTF8.GetBytes(WordIndex.WordFor(postcode)), row);
            }
        }
    }

    private void AddWord(ReadOnlySpan<byte> word, int row)
    {
        files.Words.Columns[0].AddText(word);
        files.Words.Columns[1].AddNumber(row);
        files.Words.EndRow();
    }

    private void AddWholeValues(Column[] batch, int at, int row)
    {
        var values = files.Values;
        for (var number = 0; number < ValueColumns.Length; number++)
        {
            var (field, column) = (WholeValues.Fields[number], batch[ValueColumns[number]]);
            for (var item = 0; item < column.Count(at); item++)
            {
                var text = column.Field.IsText
                    ? Encoding.UTF8.GetString(column.Text(at, item))
                    : column.Number(at, item).ToString(CultureInfo.InvariantCulture);
                if (text.Length <= field.Longest)
                {
                    values.Columns[0].AddNumber(number);
                    values.Columns[1].AddText(Encoding.UTF8.GetBytes(field.ForIndex.Normalise(text)));
                    values.Columns[2].AddNumber(row);
                    values.EndRow();
                }
            }
        }
    }
}
