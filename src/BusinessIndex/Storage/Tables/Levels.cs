using System.Buffers;
using System.Buffers.Binary;

namespace BusinessIndex.Tables;

/// <summary>A page's definition or repetition levels, a byte each until they are packed.</summary>
internal sealed class Levels
{
    private const int Group = 8;

    private byte[] _levels = Buffers.Smallest<byte>();

    public int Count { get; private set; }

    /// <summary>Adds so many, which the caller must fill.</summary>
    public Span<byte> Add(int count)
    {
        if (Count + count + Group > _levels.Length)
        {
            Buffers.Grow(ref _levels, Count + count + Group);
        }

        Count += count;
        return _levels.AsSpan(Count - count, count);
    }

    /// <summary>Writes their length, then one run of Parquet's RLE encoding, and leaves none.</summary>
    /// <param name="width">The bits in a level: 1 or 2.</param>
    public void MoveTo(ArrayBufferWriter<byte> target, int width)
    {
        var run = new ArrayBufferWriter<byte>();
        if (_levels.AsSpan(0, Count).ContainsAnyExcept(_levels[0]))
        {
            WritePacked(run, width);
        }
        else
        {
            run.WriteVarint((ulong)Count << 1);
            run.Write([_levels[0]]);
        }

        BinaryPrimitives.WriteInt32LittleEndian(target.GetSpan(sizeof(int)), run.WrittenCount);
        target.Advance(sizeof(int));
        target.Write(run.WrittenSpan);
        Count = 0;
    }

    public void Release() => Buffers.Release(ref _levels);

    private void WritePacked(ArrayBufferWriter<byte> run, int width)
    {
        var groups = (Count + Group - 1) / Group;
        _levels.AsSpan(Count, Group).Clear();
        run.WriteVarint(((ulong)groups << 1) | 1);
        var packed = run.GetSpan((groups * width) + 1);
        for (var group = 0; group < groups; group++)
        {
            // Neighbours close up into pairs, then fours, then all eight.
            var bits = BinaryPrimitives.ReadUInt64LittleEndian(_levels.AsSpan(group * Group));
            bits = (bits | (bits >> (8 - width))) & 0x00FF_00FF_00FF_00FF;
            bits = (bits | (bits >> (16 - (2 * width)))) & 0x0000_FFFF_0000_FFFF;
            bits |= bits >> (32 - (4 * width));
            BinaryPrimitives.WriteUInt16LittleEndian(packed[(group * width)..], (ushort)bits);
        }

        run.Advance(groups * width);
    }
}
