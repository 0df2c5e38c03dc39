using System.Text;
using BusinessIndex.Names;
using BusinessIndex.Searches;
using BusinessIndex.Sql;
using BusinessIndex.Tables;

namespace BusinessIndex.Web.Lookups;

/// <summary>
/// Every word of the release's names, as written and as a stem, in order, with the rows that have it. A misspelt word
/// takes hundreds of look-ups, which is why these are in memory and not in Lucene.
/// </summary>
internal sealed class WordIndex(IndexFolder folder)
{
    private readonly TextLines _words = new(folder.Words);
    private readonly int[] _rows = ArrayFile.Read<int>(folder.WordRows);

    /// <summary>Where each word's rows start, and then where the last one's end.</summary>
    private readonly int[] _starts = ArrayFile.Read<int>(folder.WordStarts);

    public static IReadOnlyList<Field> Columns { get; } = [Field.Text("word"), Field.Number("row")];

    /// <param name="parts">Local Parquet files with the <see cref="Columns"/>.</param>
    /// <param name="sorted">A path to work in.</param>
    public static void Write(IndexFolder folder, DuckDb database, IEnumerable<string> parts, string sorted)
    {
        database.Execute(
            $"COPY (FROM {DuckDb.ReadParquet(parts)} ORDER BY word) TO {DuckDb.Literal(sorted)} (FORMAT parquet)"
        );
        using var file = TableFile.Frugal(File.OpenRead(sorted));
        using var words = File.Create(folder.Words);
        var rows = new int[file.Parquet.FileMetaData.NumRows];
        var starts = new List<int>();
        var count = 0;
        byte[] last = [];
        foreach (var batch in file.Read(Columns))
        {
            for (var at = 0; at < batch[0].Rows; at++)
            {
                if (!batch[0].Text(at).SequenceEqual(last))
                {
                    last = batch[0].Text(at).ToArray();
                    TextLines.Write(words, last);
                    starts.Add(count);
                }

                rows[count++] = (int)batch[1].Number(at);
            }
        }

        ArrayFile.Write(folder.WordRows, rows);
        ArrayFile.Write<int>(folder.WordStarts, [.. starts, count]);
    }

    /// <summary>Postcodes are kept here too, as words that no name has, since the matcher looks one up for every row.</summary>
    public static string WordFor(string postcode) => $"@{string.Concat(PlainWords.Of(postcode))}";

    public ReadOnlyMemory<int> RowsWith(string word)
    {
        var sought = Encoding.UTF8.GetBytes(word);
        var place = FirstFrom(sought);
        return place < _words.Count && _words[place].SequenceEqual(sought) ? RowsOf((place, place + 1)) : default;
    }

    /// <summary>A row comes once for each of its words that starts so.</summary>
    public ReadOnlyMemory<int> RowsStarting(string start) => RowsOf(PlacesOf(start));

    /// <summary>How many businesses have the word.</summary>
    public int CountOf(string word) => RowsWith(word).Length;

    public bool Has(string word) => CountOf(word) > 0;

    /// <summary>The words that a misspelt one may stand for. Two slips are looked for only if the word is in no name.</summary>
    public List<string> Near(TypedWord word)
    {
        var near = Spelling.OneSlipFrom(word.Text).Where(Has).Distinct().ToList();
        if (Has(word.Text) || NearRanking.SlipsAllowedIn(word) < 2)
        {
            return near;
        }

        var (first, end) = PlacesOf(word.Text[..1]);
        Span<char> room = stackalloc char[word.Text.Length + 2];
        for (var place = first; place < end; place++)
        {
            var isShortEnough = Encoding.UTF8.TryGetChars(_words[place], room, out var length);
            if (isShortEnough && Spelling.Slips(word.Text, room[..length], most: 2) == 2)
            {
                near.Add(room[..length].ToString());
            }
        }

        return near;
    }

    private ReadOnlyMemory<int> RowsOf((int First, int End) places) =>
        _rows.AsMemory(_starts[places.First].._starts[places.End]);

    private (int First, int End) PlacesOf(string start)
    {
        var bytes = Encoding.UTF8.GetBytes(start);
        return (FirstFrom(bytes), FirstFrom([.. bytes, byte.MaxValue]));
    }

    private int FirstFrom(ReadOnlySpan<byte> sought)
    {
        var (low, high) = (0, _words.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _words[middle].SequenceCompareTo(sought) < 0 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
