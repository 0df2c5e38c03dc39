using System.IO.Hashing;

namespace BusinessIndex.Tables;

/// <summary>Finds texts in a store. A hash says where to look, but only equal bytes are a match.</summary>
internal sealed class TextIndex(TextStore texts, long capacity)
{
    private const int Batch = AddressSlots.Batch;

    private readonly AddressSlots _slots = new(capacity);

    /// <summary>Indexes the texts from one position on. Of equal ones the first counts.</summary>
    /// <param name="onRepeat">Is given the position of each of the others, and that of its first.</param>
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
                ref var slot = ref _slots.Find(hashes[at], texts[start + at], texts);
                if (slot.Address.IsNone)
                {
                    slot = new AddressSlot((uint)hashes[at], texts.AddressOf(start + at));
                }
                else
                {
                    onRepeat?.Invoke(start + at, texts.PositionAt(slot.Address));
                }
            }
        }
    }

    /// <summary>Looks up as many of a column's values, from the first, as there is room for.</summary>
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
                texts.StartFetching(_slots.Find(hashes[at]).Address, reach);
            }

            for (var at = 0; at < count; at++)
            {
                found[done + at] = _slots.Find(hashes[at], wanted.TextValue(first + done + at), texts).Address;
            }
        }
    }

    /// <summary>Returns the text's hash.</summary>
    private ulong StartLooking(ReadOnlySpan<byte> text) => _slots.StartLooking(XxHash3.HashToUInt64(text));
}
