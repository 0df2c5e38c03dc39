using System.Buffers.Binary;
using System.Text;
using BusinessIndex.Searches;

namespace BusinessIndex.Web.Lookups;

/// <summary>
/// The postcodes at which businesses are registered or trade, in order, with their rows. A postcode has at most seven
/// letters and digits, so it is kept as the number that they spell.
/// </summary>
internal sealed class PostcodeIndex(IndexFolder folder)
{
    /// <summary>The key of no postcode.</summary>
    public const ulong None = 0;

    private readonly ulong[] _keys = ArrayFile.Read<ulong>(folder.Postcodes);
    private readonly int[] _rows = ArrayFile.Read<int>(folder.PostcodeRows);

    /// <param name="padding">Stands for each letter that it lacks.</param>
    public static ulong KeyOf(ReadOnlySpan<byte> postcode, byte padding = 0)
    {
        Span<byte> letters = stackalloc byte[sizeof(ulong)];
        letters.Fill(padding);
        var length = 0;
        foreach (var letter in postcode)
        {
            if (char.IsAsciiLetterOrDigit((char)letter) && length < letters.Length)
            {
                letters[length++] = (byte)char.ToUpperInvariant((char)letter);
            }
        }

        return BinaryPrimitives.ReadUInt64BigEndian(letters);
    }

    /// <param name="keysOfRows">Each has a key for every row.</param>
    public static void Write(IndexFolder folder, params ulong[][] keysOfRows)
    {
        var keys = new ulong[keysOfRows.Sum(ofRows => ofRows.Length - ofRows.Count(None))];
        var rows = new int[keys.Length];
        var next = 0;
        foreach (var (row, key) in keysOfRows.SelectMany(ofRows => ofRows.Index()).Where(one => one.Item != None))
        {
            keys[next] = key;
            rows[next++] = row;
        }

        Array.Sort(keys, rows);
        ArrayFile.Write(folder.Postcodes, keys);
        ArrayFile.Write(folder.PostcodeRows, rows);
    }

    public ReadOnlyMemory<int> RowsAt(string postcode) => _rows.AsMemory(PlacesOf(postcode, padding: 0));

    public ReadOnlyMemory<int> RowsStarting(string start) => _rows.AsMemory(PlacesOf(start, byte.MaxValue));

    /// <summary>A business that is registered at one postcode there and trades at another comes twice.</summary>
    /// <param name="place">A postcode or a part of one, as <see cref="SearchFilter.Postcode"/> takes it.</param>
    public List<int> RowsIn(string place)
    {
        var filter = SearchFilter.Postcode(place);
        var (first, count) = PlacesOf(place, byte.MaxValue).GetOffsetAndLength(_keys.Length);
        var rows = new List<int>();
        Span<byte> letters = stackalloc byte[sizeof(ulong)];
        for (var at = first; at < first + count; at++)
        {
            BinaryPrimitives.WriteUInt64BigEndian(letters, _keys[at]);
            if (filter.Accepts(letters.TrimEnd((byte)0)))
            {
                rows.Add(_rows[at]);
            }
        }

        return rows;
    }

    private Range PlacesOf(string postcode, byte padding)
    {
        var letters = Encoding.UTF8.GetBytes(postcode);
        var (lowest, highest) = (KeyOf(letters), KeyOf(letters, padding));
        return Ordered.FirstAfter(_keys.Length, at => _keys[at] < lowest)..Ordered.FirstAfter(_keys.Length, at =>
            _keys[at] <= highest
        );
    }
}
