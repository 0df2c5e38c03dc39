using System.IO.Hashing;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

/// <summary>
/// Which of a month's links holds each reference, and which links are contended. A reference is known by its hash.
/// A collision only makes links look contended, which sends them the long way round to the same result.
/// </summary>
internal sealed class ReferenceHolders
{
    public const int NoTwin = -1;

    private const int Batch = AddressSlots.Batch;

    private readonly TextStore _links;
    private readonly bool[] _isContended;
    private readonly AddressSlots _slots;

    public ReferenceHolders(TextStore links)
    {
        _links = links;
        _isContended = new bool[links.Count];
        _slots = new AddressSlots(CountReferences(links));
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
            if (_slots.Find(HashOf(link)).Address is { IsNone: false } holder)
            {
                _isContended[_links.PositionAt(holder)] = true;
            }
        }
    }

    /// <summary>For a run of other links, the position of the holder of each one's first reference, if it is equal.</summary>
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
                hashes[at] = link.Next() ? _slots.StartLooking(HashOf(link)) : 0;
            }

            for (var at = 0; at < count; at++)
            {
                holders[at] = _slots.Find(hashes[at]).Address;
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

    private static ulong HashOf(in PackedLink link) => XxHash3.HashToUInt64(link.Reference) + (ulong)link.Kind;

    private void AddBatch(int first, int end, List<Holding> waiting)
    {
        waiting.Clear();
        for (var position = first; position < end; position++)
        {
            for (var link = new PackedLink(_links[position]); link.Next(); )
            {
                waiting.Add(new Holding(_slots.StartLooking(HashOf(link)), position));
            }
        }

        foreach (var (hash, position) in waiting)
        {
            ref var slot = ref _slots.Find(hash);
            if (slot.Address.IsNone)
            {
                slot = new AddressSlot((uint)hash, _links.AddressOf(position));
            }
            else
            {
                _isContended[position] = true;
                _isContended[_links.PositionAt(slot.Address)] = true;
            }
        }
    }

    private readonly record struct Holding(ulong Hash, int Position);
}
