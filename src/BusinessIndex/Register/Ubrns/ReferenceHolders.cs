using System.IO.Hashing;
using System.Runtime.CompilerServices;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

/// <summary>
/// Which of a month's links holds each reference, and which links are contended. A reference is known by its hash.
/// A collision only makes links look contended, which sends them the long way round to the same result.
/// </summary>
internal sealed class ReferenceHolders
{
    public const int NoTwin = -1;

    /// <summary>Links are taken so many at a time, so that their waits for memory overlap.</summary>
    private const int Batch = 64;

    private readonly TextStore _links;
    private readonly bool[] _isContended;

    // Open addressing, at most two thirds full.
    private readonly Slot[] _slots;

    public ReferenceHolders(TextStore links)
    {
        var references = CountReferences(links);
        _links = links;
        _isContended = new bool[links.Count];
        _slots = LargeArrays.Zeroed<Slot>(references + (references / 2) + 1);
        var waiting = new List<Holding>();
        for (var first = 0; first < links.Count; first += Batch)
        {
            AddBatch(first, Math.Min(links.Count, first + Batch), waiting);
        }
    }

    public bool IsContended(int position) => _isContended[position];

    /// <summary>Notes that a link of another month has these references.</summary>
    public void Contend(ReadOnlySpan<byte> contents)
    {
        for (var link = new PackedLink(contents); link.Next(); )
        {
            if (SlotOf(HashOf(link)).Holder is { IsNone: false } holder)
            {
                _isContended[_links.PositionAt(holder)] = true;
            }
        }
    }

    /// <summary>For a run of other links, the position of the holder of each one's first reference, if it is equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindTwins(TextStore others, int first, Span<int> twins)
    {
        Span<ulong> hashes = stackalloc ulong[Batch];
        Span<TextAddress> holders = stackalloc TextAddress[Batch];
        var reach = _links.UsualReach;
        for (var done = 0; done < twins.Length; done += Batch)
        {
            var count = Math.Min(Batch, twins.Length - done);
            for (var at = 0; at < count; at++)
            {
                var link = new PackedLink(others[first + done + at]);
                hashes[at] = link.Next() ? StartLooking(link) : 0;
            }

            for (var at = 0; at < count; at++)
            {
                holders[at] = SlotOf(hashes[at]).Holder;
                _links.StartFetching(holders[at], reach);
            }

            for (var at = 0; at < count; at++)
            {
                var holder = holders[at];
                var isEqual = !holder.IsNone && _links.TextAt(holder).SequenceEqual(others[first + done + at]);
                twins[done + at] = isEqual ? _links.PositionAt(holder) : NoTwin;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CountReferences(TextStore links)
    {
        long references = 0;
        for (var position = 0; position < links.Count; position++)
        {
            for (var link = new PackedLink(links[position]); link.Next(); )
            {
                references++;
            }
        }

        return references;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HashOf(in PackedLink link) => XxHash3.HashToUInt64(link.Reference) + (ulong)link.Kind;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBatch(int first, int end, List<Holding> waiting)
    {
        waiting.Clear();
        for (var position = first; position < end; position++)
        {
            for (var link = new PackedLink(_links[position]); link.Next(); )
            {
                waiting.Add(new Holding(StartLooking(link), position));
            }
        }

        foreach (var (hash, position) in waiting)
        {
            ref var slot = ref SlotOf(hash);
            if (slot.Holder.IsNone)
            {
                slot = new Slot((uint)hash, _links.AddressOf(position));
            }
            else
            {
                _isContended[position] = true;
                _isContended[_links.PositionAt(slot.Holder)] = true;
            }
        }
    }

    /// <summary>Returns the hash of the reference that the link is on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong StartLooking(in PackedLink link)
    {
        var hash = HashOf(link);
        Prefetch.One(ref _slots[HomeOf(hash)]);
        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(ulong hash)
    {
        var at = HomeOf(hash);
        while (!_slots[at].Holder.IsNone && _slots[at].Tag != (uint)hash)
        {
            at = at + 1 == _slots.Length ? 0 : at + 1;
        }

        return ref _slots[at];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HomeOf(ulong hash) => (int)(((hash >> 32) * (uint)_slots.Length) >> 32);

    private readonly record struct Slot(uint Tag, TextAddress Holder);

    private readonly record struct Holding(ulong Hash, int Position);
}
