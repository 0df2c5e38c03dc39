using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Indexing;

/// <summary>What a build gathers of each row. Each thread fills its own stretch.</summary>
internal sealed class RowValues(int count)
{
    public long[] Ubrns { get; } = new long[count];

    /// <summary>Of the stored entry.</summary>
    public ulong[] Hashes { get; } = new ulong[count];

    public int[] FilledColumns { get; } = new int[count];

    /// <summary>Keys of the <see cref="PostcodeIndex"/>.</summary>
    public ulong[] Postcodes { get; } = new ulong[count];

    /// <summary>Likewise, where that is another.</summary>
    public ulong[] TradingPostcodes { get; } = new ulong[count];

    /// <summary>Among the <see cref="BaseShards"/>, if they have one for the row.</summary>
    public int[] Documents { get; } = new int[count];

    public void Write(IndexFolder folder, BaseShards? kept)
    {
        // The new documents were written in order of row.
        var next = kept?.Count ?? 0;
        for (var row = 0; row < count; row++)
        {
            Documents[row] = Documents[row] == BaseShards.NoDocument ? next++ : Documents[row];
        }

        ArrayFile.Write(folder.Ubrns, Ubrns);
        ArrayFile.Write(folder.Documents, Documents);
        ArrayFile.Write(folder.FilledColumns, FilledColumns);
        PostcodeIndex.Write(folder, Postcodes, TradingPostcodes);
    }
}
