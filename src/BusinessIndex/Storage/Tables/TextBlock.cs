using System.Runtime.CompilerServices;
using ParquetSharp;

namespace BusinessIndex.Tables;

/// <summary>
/// Rows of text as they were read, few enough to stay in the processor's cache. Parquet takes each column straight
/// from here, which saves copying every value into a <see cref="Column"/> first.
/// </summary>
/// <param name="width">How many values a row has.</param>
/// <param name="positions">For each column of the table, its place in a row, or -1 for nulls.</param>
internal sealed class TextBlock(int width, int[] positions)
{
    private const int MostRows = 256;
    private const int FullBytes = 128 << 10;

    private readonly int[] _starts = new int[MostRows * width];
    private readonly int[] _ends = new int[MostRows * width];

    /// <summary>For each place in a row, zero while all its values are empty, as half of them usually are.</summary>
    private readonly int[] _isUsed = new int[width];
    private readonly short[] _definitions = new short[MostRows];
    private readonly ByteArray[] _values = new ByteArray[MostRows];
    private byte[] _bytes = [];

    public int Rows { get; private set; }

    public int Bytes { get; private set; }

    public bool IsFull => Rows == MostRows || Bytes >= FullBytes;

    /// <summary>Adds a row whose values are ranges of a buffer, in order. Empty text is null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(byte[] buffer, int[] starts, int[] ends)
    {
        var text = buffer.AsSpan(starts[0]..ends[width - 1]);
        if (Bytes + text.Length > _bytes.Length)
        {
            Array.Resize(ref _bytes, 2 * (Bytes + text.Length));
        }

        text.CopyTo(_bytes.AsSpan(Bytes));
        Offsets.Shift(starts.AsSpan(0, width), Bytes - starts[0], _starts.AsSpan(Rows * width));
        Offsets.Shift(ends.AsSpan(0, width), Bytes - starts[0], _ends.AsSpan(Rows * width));
        Offsets.MarkGaps(starts.AsSpan(0, width), ends, _isUsed);
        Bytes += text.Length;
        Rows++;
    }

    /// <summary>Leaves the block empty.</summary>
    public unsafe void MoveTo(ColumnWriter<ByteArray>[] columns)
    {
        fixed (byte* bytes = _bytes)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                Gather(positions[column], (nint)bytes);
                columns[column].WriteBatch(Rows, _definitions.AsSpan(0, Rows), default, _values);
            }
        }

        Array.Clear(_isUsed);
        Rows = 0;
        Bytes = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int position, nint bytes)
    {
        if (position < 0 || _isUsed[position] == 0)
        {
            Array.Clear(_definitions);
            return;
        }

        // Locals, so that they stay in registers.
        var starts = _starts;
        var ends = _ends;
        var values = _values;
        var step = width;
        var count = 0;
        foreach (ref var definition in _definitions.AsSpan(0, Rows))
        {
            // A null's place is taken by the next value, which needs no branch.
            var length = ends[position] - starts[position];
            values[count] = new ByteArray(bytes + starts[position], length);
            var present = length > 0 ? 1 : 0;
            definition = (short)present;
            count += present;
            position += step;
        }
    }
}
