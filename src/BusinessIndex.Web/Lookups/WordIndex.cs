using System.Text;
using BusinessIndex.Names;
using BusinessIndex.Searches;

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

    private int FirstFrom(byte[] sought) =>
        Ordered.FirstAfter(_words.Count, at => _words[at].SequenceCompareTo(sought) < 0);
}
