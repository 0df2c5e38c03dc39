using System.IO.Hashing;
using System.Runtime.CompilerServices;

namespace BusinessIndex.Tables;

/// <summary>Finds texts in a store. A hash says where to look, but only equal bytes are a match.</summary>
internal sealed class TextIndex(TextStore texts, long capacity)
{
    /// <summary>Look-ups are made so many at a time, so that their waits for memory overlap.</summary>
    private const int Batch = 64;

    // Open addressing, at most two thirds full.
    private readonly Slot[] _slots = LargeArrays.Zeroed<Slot>(capacity + (capacity / 2) + 1);

    /// <summary>Indexes the texts from one position on. Of equal ones the first counts.</summary>
    /// <param name="onRepeat">Is given the position of each of the others, and that of its first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddFrom(int start, Action<int, int>? onRepeat = null)
    {
        Span<ulong> hashes = stackalloc ulong[Batch];
        for (; start < texts.Count; start += Batch)
        {
            var count = Math.Min(Batch, texts.Count - start);
            for (var at = 0; at < count; at++)
            {
                hashes[at] = StartLooking(texts[start + at]);
            }

            for (var at = 0; at < count; at++)
            {
                ref var slot = ref SlotOf(texts[start + at], hashes[at]);
                if (slot.Address.IsNone)
                {
                    slot = new Slot((uint)hashes[at], texts.AddressOf(start + at));
                }
                else
                {
                    onRepeat?.Invoke(start + at, texts.PositionAt(slot.Address));
                }
            }
        }
    }

    /// <summary>Looks up as many of a column's values, from the first, as there is room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindAll(Column wanted, int first, Span<TextAddress> found)
    {
        Span<ulong> hashes = stackalloc ulong[Batch];
        var reach = texts.UsualReach;
        for (var done = 0; done < found.Length; done += Batch)
        {
            var count = Math.Min(Batch, found.Length - done);
            for (var at = 0; at < count; at++)
            {
                hashes[at] = StartLooking(wanted.TextValue(first + done + at));
            }

            for (var at = 0; at < count; at++)
            {
                texts.StartFetching(Guess(hashes[at]), reach);
            }

            for (var at = 0; at < count; at++)
            {
                found[done + at] = SlotOf(wanted.TextValue(first + done + at), hashes[at]).Address;
            }
        }
    }

    /// <summary>Returns the text's hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong StartLooking(ReadOnlySpan<byte> text)
    {
        var hash = XxHash3.HashToUInt64(text);
        Prefetch.One(ref _slots[HomeOf(hash)]);
        return hash;
    }

    /// <summary>The likely address of a text, by its hash alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TextAddress Guess(ulong hash)
    {
        var at = HomeOf(hash);
        while (!_slots[at].Address.IsNone && _slots[at].Tag != (uint)hash)
        {
            at = After(at);
        }

        return _slots[at].Address;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(ReadOnlySpan<byte> text, ulong hash)
    {
        for (var at = HomeOf(hash); ; at = After(at))
        {
            ref var slot = ref _slots[at];
            if (slot.Address.IsNone || (slot.Tag == (uint)hash && texts.TextAt(slot.Address).SequenceEqual(text)))
            {
                return ref slot;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HomeOf(ulong hash) => (int)(((hash >> 32) * (uint)_slots.Length) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int After(int at) => at + 1 == _slots.Length ? 0 : at + 1;

    private readonly record struct Slot(uint Tag, TextAddress Address);
}
