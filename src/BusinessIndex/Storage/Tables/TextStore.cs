using System.Runtime.InteropServices;

namespace BusinessIndex.Tables;

/// <summary>Where a text lies in its store, from which it is read with one wait for memory.</summary>
internal readonly record struct TextAddress(uint Value)
{
    public bool IsNone => Value == 0;
}

/// <summary>Millions of short texts in memory, with no object for each. A text may have a value beside it.</summary>
internal sealed class TextStore(long capacity)
{
    /// <summary>What can safely be put in one store. Its addresses reach twice as far, and each text has a head.</summary>
    public const long MostBytes = 16L << 30;

    private const int SmallestBlock = 1 << 16;
    private const int LargestBlock = 1 << 25;

    // An address is the number of a block, then a count of steps into it.
    private const int Step = 8;
    private const int StepsInBlock = LargestBlock / Step;
    private const int MostBlocks = (int)((1L << 32) / StepsInBlock);
    private const int HeadBytes = 3 * sizeof(int);

    private readonly TextAddress[] _addresses = LargeArrays.Uninitialized<TextAddress>(capacity);
    private readonly byte[][] _blocks = new byte[MostBlocks][];
    private byte[] _last = [];

    // Block 0 stays null, which reads as empty, so that no text has the address of none.
    private int _lastNumber;
    private int _used;
    private long _bytes;

    public int Count { get; private set; }

    /// <summary>How far from its address the mean text reaches, with some to spare.</summary>
    public int UsualReach => (int)Math.Min(512, (_bytes / Math.Max(1, Count)) + 56);

    public ReadOnlySpan<byte> this[int position]
    {
        get => TextAt(_addresses[position]);
    }

    public TextAddress AddressOf(int position) => _addresses[position];

    public int PositionAt(TextAddress address) => MemoryMarshal.AsRef<Head>(From(address)).Position;

    public ReadOnlySpan<byte> TextAt(TextAddress address)
    {
        var stored = From(address);
        return stored.Slice(HeadBytes, MemoryMarshal.AsRef<Head>(stored).TextLength);
    }

    public ReadOnlySpan<byte> ValueAt(TextAddress address)
    {
        var stored = From(address);
        var head = MemoryMarshal.AsRef<Head>(stored);
        return stored.Slice(HeadBytes + head.TextLength, head.ValueLength);
    }

    /// <summary>Returns the text's position.</summary>
    /// <param name="valueEnd">Is joined to the value.</param>
    public int Add(ReadOnlySpan<byte> text, ReadOnlySpan<byte> value = default, ReadOnlySpan<byte> valueEnd = default)
    {
        var head = new Head(Count, text.Length, value.Length + valueEnd.Length);
        var size = (HeadBytes + head.TextLength + head.ValueLength + Step - 1) & -Step;
        if (_used + size > _last.Length)
        {
            AddBlock(size);
        }

        var target = _last.AsSpan(_used);
        MemoryMarshal.Write(target, head);
        text.CopyTo(target[HeadBytes..]);
        if (head.ValueLength > 0)
        {
            value.CopyTo(target[(HeadBytes + text.Length)..]);
            valueEnd.CopyTo(target[(HeadBytes + text.Length + value.Length)..]);
        }

        _addresses[Count] = new TextAddress(((uint)_lastNumber * StepsInBlock) + ((uint)_used / Step));
        _used += size;
        _bytes += size;
        return Count++;
    }

    public void StartFetching(TextAddress address, int bytes)
    {
        var stored = From(address);
        Prefetch.All(stored[..Math.Min(stored.Length, bytes)]);
    }

    private ReadOnlySpan<byte> From(TextAddress address) =>
        _blocks[address.Value / StepsInBlock].AsSpan((int)(address.Value % StepsInBlock * Step));

    private void AddBlock(int atLeast)
    {
        var size = Math.Clamp(4L * _last.Length, SmallestBlock, LargestBlock);
        _last = LargeArrays.Uninitialized<byte>(Math.Max(size, atLeast));
        _blocks[++_lastNumber] = _last;
        _used = 0;
    }

    private readonly record struct Head(int Position, int TextLength, int ValueLength);
}
