using System.Runtime.CompilerServices;
using System.Text;

namespace BusinessIndex.Tables;

/// <summary>
/// A batch of one column's rows, in reusable flat buffers, with text as UTF-8. Each row holds a run of values:
/// none for a null or an empty list, one for a scalar.
/// </summary>
public sealed partial class Column(Field field)
{
    private int[] _rowEnds = Buffers.Smallest<int>();
    private int[] _textEnds = Buffers.Smallest<int>();
    private long[] _numbers = Buffers.Smallest<long>();
    private byte[] _bytes = Buffers.Smallest<byte>();
    private int _byteCount;

    public Field Field { get; } = field;

    public int Rows { get; private set; }

    public int Values { get; private set; }

    /// <summary>Every text value, end to end.</summary>
    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _byteCount);

    internal ReadOnlySpan<long> Numbers => _numbers.AsSpan(0, Values);

    /// <summary>Zero, then the end of each row among the values.</summary>
    internal ReadOnlySpan<int> RowEnds => _rowEnds.AsSpan(0, Rows + 1);

    /// <summary>Zero, then the end of each value among <see cref="Bytes"/>.</summary>
    internal ReadOnlySpan<int> TextEnds => _textEnds.AsSpan(0, Values + 1);

    public int Count(int row) => _rowEnds[row + 1] - _rowEnds[row];

    public bool IsNull(int row) => Count(row) == 0;

    public long Number(int row, int item = 0) => _numbers[_rowEnds[row] + item];

    internal long? NumberOrNull(int row) => IsNull(row) ? null : Number(row);

    /// <summary>A scalar's text, empty for null.</summary>
    public ReadOnlySpan<byte> Text(int row) => TextBetween(_rowEnds[row], _rowEnds[row + 1]);

    public ReadOnlySpan<byte> Text(int row, int item) => TextBetween(_rowEnds[row] + item, _rowEnds[row] + item + 1);

    public string? TextOrNull(int row) => IsNull(row) ? null : Encoding.UTF8.GetString(Text(row));

    /// <summary>Adds a row that is null or an empty list, until values are appended to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRow()
    {
        if (++Rows == _rowEnds.Length)
        {
            Buffers.Grow(ref _rowEnds, Rows);
        }

        _rowEnds[Rows] = Values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<byte> text)
    {
        var end = _byteCount + text.Length;
        if (end > _bytes.Length)
        {
            Buffers.Grow(ref _bytes, end);
        }

        if (++Values == _textEnds.Length)
        {
            Buffers.Grow(ref _textEnds, Values);
        }

        text.CopyTo(_bytes.AsSpan(_byteCount));
        _byteCount = end;
        _textEnds[Values] = end;
        _rowEnds[Rows] = Values;
    }

    public void Append(long number)
    {
        if (Values == _numbers.Length)
        {
            Buffers.Grow(ref _numbers, Values);
        }

        _numbers[Values] = number;
        _rowEnds[Rows] = ++Values;
    }

    /// <summary>Adds a scalar row. Empty text is null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddText(ReadOnlySpan<byte> text)
    {
        AddRow();
        AppendIfAny(text);
    }

    public void AddNumber(long? number)
    {
        AddRow();
        AppendIfAny(number);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void AppendIfAny(ReadOnlySpan<byte> text)
    {
        if (!text.IsEmpty)
        {
            Append(text);
        }
    }

    internal void AppendIfAny(long? number)
    {
        if (number is { } value)
        {
            Append(value);
        }
    }

    public void AddFrom(Column other, int row)
    {
        AddRow();
        for (var item = 0; item < other.Count(row); item++)
        {
            if (Field.IsText)
            {
                Append(other.Text(row, item));
            }
            else
            {
                Append(other.Number(row, item));
            }
        }
    }

    /// <summary>A scalar's empty text is the same as null.</summary>
    public bool SameAs(int row, Column other, int otherRow) =>
        Field is { IsText: true, IsList: false }
            ? Text(row).SequenceEqual(other.Text(otherRow))
            : SameRunAs(row, other, otherRow, rows: 1);

    public void Clear()
    {
        Rows = 0;
        Values = 0;
        _byteCount = 0;
    }

    /// <summary>Roughly what a batch's rows take.</summary>
    internal static long BytesIn(Column[] batch)
    {
        long bytes = 0;
        foreach (var column in batch)
        {
            bytes += column._byteCount + (4L * (column.Rows + column.Values));
        }

        return bytes;
    }

    /// <summary>Empties the column, and hands its buffers to the next.</summary>
    internal void Release()
    {
        Clear();
        Buffers.Release(ref _rowEnds);
        Buffers.Release(ref _textEnds);
        Buffers.Release(ref _numbers);
        Buffers.Release(ref _bytes);
    }

    private void ReserveRows(int rows)
    {
        if (Rows + rows >= _rowEnds.Length)
        {
            Buffers.Grow(ref _rowEnds, Rows + rows);
        }
    }

    private void ReserveTexts(int texts, int bytes)
    {
        if (Values + texts >= _textEnds.Length)
        {
            Buffers.Grow(ref _textEnds, Values + texts);
        }

        if (_byteCount + bytes > _bytes.Length)
        {
            Buffers.Grow(ref _bytes, _byteCount + bytes);
        }
    }

    /// <summary>By its place among all the values, whichever row it is in.</summary>
    internal ReadOnlySpan<byte> TextValue(int value) => TextBetween(value, value + 1);

    /// <summary>The texts of a run of values, end to end.</summary>
    private ReadOnlySpan<byte> TextBetween(int first, int end) =>
        _bytes.AsSpan(_textEnds[first], _textEnds[end] - _textEnds[first]);
}
