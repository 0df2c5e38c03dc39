using System.Text;

namespace BusinessIndex.Text;

/// <summary>One row's values, unquoted and trimmed, as ranges of a buffer.</summary>
internal sealed class CsvFields
{
    /// <summary>Further values are counted but not kept.</summary>
    public const int Capacity = Limits.Columns + 64;

    private readonly bool[] _quoted = new bool[Capacity];

    public byte[] Data { get; set; } = [];

    public int[] Starts { get; } = new int[Capacity];

    public int[] Ends { get; } = new int[Capacity];

    public int Count { get; set; }

    /// <summary>The row is one line of ASCII.</summary>
    public bool IsPlain { get; set; }

    public bool IsBlank =>
        Starts.AsSpan(0, Math.Min(Count, Capacity)).SequenceEqual(Ends.AsSpan(0, Math.Min(Count, Capacity)));

    public ReadOnlySpan<byte> this[int index]
    {
        get => new(Data, Starts[index], Ends[index] - Starts[index]);
    }

    public string[] ToStrings() =>
        [.. Enumerable.Range(0, Math.Min(Count, Capacity)).Select(index => Encoding.UTF8.GetString(this[index]))];

    /// <summary>Whether the value stood in quotes, by which R and others tell the text NA from no value.</summary>
    public bool IsQuoted(int index) => IsPlain ? Starts[index] > 0 && Data[Starts[index] - 1] == '"' : _quoted[index];

    /// <summary>Begins a row that is not plain, whose values are then added one by one.</summary>
    public void Restart(byte[] data)
    {
        Data = data;
        Count = 0;
        IsPlain = false;
    }

    public void Add(int start, int end, bool isQuoted)
    {
        var index = Count++;
        if (index < Capacity)
        {
            Starts[index] = start;
            Ends[index] = end;
            _quoted[index] = isQuoted;
            Trim(index);
        }
    }

    /// <summary>Gives each value another text.</summary>
    public void Replace(string[] values)
    {
        var wereQuoted = values.Select((_, index) => IsQuoted(index)).ToList();
        Restart(Encoding.UTF8.GetBytes(string.Concat(values)));
        var start = 0;
        foreach (var (value, isQuoted) in values.Zip(wereQuoted))
        {
            var end = start + Encoding.UTF8.GetByteCount(value);
            Add(start, end, isQuoted);
            start = end;
        }
    }

    /// <summary>Makes a short row as wide as the header, with blanks.</summary>
    public void PadTo(int width)
    {
        for (; Count < width; Count++)
        {
            Starts[Count] = Ends[Count - 1];
            Ends[Count] = Ends[Count - 1];
        }
    }

    public void Trim(int index)
    {
        while (Rune.DecodeFromUtf8(this[index], out var first, out var length) == default && IsSpace(first))
        {
            Starts[index] += length;
        }

        while (Rune.DecodeLastFromUtf8(this[index], out var last, out var length) == default && IsSpace(last))
        {
            Ends[index] -= length;
        }
    }

    // Some exports still end with DOS's end-of-file character.
    private static bool IsSpace(Rune rune) => Rune.IsWhiteSpace(rune) || rune.Value == 0x1A;
}
