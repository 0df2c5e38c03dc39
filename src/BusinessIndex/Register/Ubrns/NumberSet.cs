using System.Runtime.InteropServices;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

/// <summary>A set that takes a few bits for each number when they lie close together, as UBRNs and lines do.</summary>
internal sealed class NumberSet
{
    private readonly Dictionary<long, ulong> _words = [];

    public static async Task<NumberSet> ReadAsync(
        ILake lake,
        IReadOnlyList<string> parts,
        string column,
        CancellationToken cancel
    )
    {
        var numbers = new NumberSet();
        await using var rows = await RowCursor.OpenAsync(lake, parts, [column], cancel);
        for (; rows.HasRow; await rows.NextAsync())
        {
            numbers.Add(rows.Number(0));
        }

        return numbers;
    }

    /// <summary>False if it was there already.</summary>
    public bool Add(long number)
    {
        ref var word = ref CollectionsMarshal.GetValueRefOrAddDefault(_words, WordOf(number), out _);
        var isNew = (word & BitOf(number)) == 0;
        word |= BitOf(number);
        return isNew;
    }

    public bool Contains(long number) => (_words.GetValueOrDefault(WordOf(number)) & BitOf(number)) != 0;

    private static long WordOf(long number) => number >> 6;

    private static ulong BitOf(long number) => 1UL << (int)(number & 63);
}
