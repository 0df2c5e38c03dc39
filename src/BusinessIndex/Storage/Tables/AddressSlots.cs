namespace BusinessIndex.Tables;

/// <summary>The low half of a hash, and the text that it stands for.</summary>
internal readonly record struct AddressSlot(uint Tag, TextAddress Address);

/// <summary>A hash table of texts' addresses, with open addressing, at most two thirds full.</summary>
internal readonly struct AddressSlots(long capacity)
{
    /// <summary>Look-ups are made so many at a time, so that their waits for memory overlap.</summary>
    public const int Batch = 64;

    private readonly AddressSlot[] _slots = LargeArrays.Zeroed<AddressSlot>(capacity + (capacity / 2) + 1);

    /// <summary>Returns the hash.</summary>
    public ulong StartLooking(ulong hash)
    {
        Prefetch.One(ref _slots[HomeOf(hash)]);
        return hash;
    }

    /// <summary>The first slot with this hash, or else the empty one where it belongs.</summary>
    public ref AddressSlot Find(ulong hash)
    {
        var at = HomeOf(hash);
        while (!_slots[at].Address.IsNone && _slots[at].Tag != (uint)hash)
        {
            at = After(at);
        }

        return ref _slots[at];
    }

    /// <summary>The slot of this very text, or else the empty one where it belongs.</summary>
    public ref AddressSlot Find(ulong hash, ReadOnlySpan<byte> text, TextStore texts)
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

    private int HomeOf(ulong hash) => (int)(((hash >> 32) * (uint)_slots.Length) >> 32);

    private int After(int at) => at + 1 == _slots.Length ? 0 : at + 1;
}
