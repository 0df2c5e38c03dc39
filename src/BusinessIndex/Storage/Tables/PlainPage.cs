using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace BusinessIndex.Tables;

/// <summary>One column's rows of a row group, as a Parquet data page in the PLAIN encoding. It serves page after page.</summary>
internal sealed class PlainPage
{
    private readonly Levels _definitions = new();
    private readonly Levels _repetitions = new();
    private readonly ArrayBufferWriter<byte> _packedLevels = new();
    private byte[] _bytes = Buffers.Smallest<byte>();

    // The values lie between these, with room before them for the levels.
    private int _start;
    private int _end;

    /// <summary>One for each value, null and empty list.</summary>
    public int LevelCount => _definitions.Count;

    public void Add(Column column)
    {
        if (column.Field.IsList)
        {
            var levels = RowLevels.CountInLists(column.RowEnds);
            RowLevels.OfLists(column.RowEnds, _definitions.Add(levels), _repetitions.Add(levels));
        }
        else
        {
            RowLevels.OfScalars(column.RowEnds, _definitions.Add(column.Rows));
        }

        if (column.Field.IsText)
        {
            AddTexts(column.Bytes, column.TextEnds);
        }
        else
        {
            var numbers = MemoryMarshal.AsBytes(column.Numbers);
            numbers.CopyTo(Reserve(numbers.Length));
            _end += numbers.Length;
        }
    }

    public void AddNulls(int rows) => _definitions.Add(rows).Clear();

    /// <summary>Adds a row for every so many of the ranges of a buffer. Empty text is null.</summary>
    public void AddTexts(ReadOnlySpan<byte> buffer, ReadOnlySpan<int> starts, ReadOnlySpan<int> ends, int step)
    {
        var definitions = _definitions.Add((starts.Length + step - 1) / step);
        var total = 0;
        for (var at = 0; at < starts.Length; at += step)
        {
            total += sizeof(int) + ends[at] - starts[at];
        }

        var target = Reserve(total);
        var used = 0;
        for (var row = 0; row < definitions.Length; row++)
        {
            // A null's place is taken by the next value, which needs no branch.
            var start = starts[row * step];
            var length = ends[row * step] - start;
            var present = length > 0 ? 1 : 0;
            WriteText(buffer[start..], length, target[used..]);
            used += (present * sizeof(int)) + length;
            definitions[row] = (byte)present;
        }

        _end += used;
    }

    /// <summary>Returns the page, which holds until rows are added to the next.</summary>
    public ReadOnlySpan<byte> Finish(bool isList)
    {
        _packedLevels.ResetWrittenCount();
        if (isList)
        {
            _repetitions.MoveTo(_packedLevels, width: 1);
        }

        _definitions.MoveTo(_packedLevels, width: isList ? 2 : 1);
        var levels = _packedLevels.WrittenSpan;
        if (levels.Length > _start)
        {
            MoveValuesOn(2 * levels.Length);
        }

        var page = _bytes.AsSpan((_start - levels.Length).._end);
        levels.CopyTo(page);
        _end = _start;
        return page;
    }

    /// <summary>Hands its buffers to the next table.</summary>
    public void Release()
    {
        _definitions.Release();
        _repetitions.Release();
        Buffers.Release(ref _bytes);
    }

    private static void WriteText(ReadOnlySpan<byte> text, int length, Span<byte> target)
    {
        BinaryPrimitives.WriteInt32LittleEndian(target, length);
        ShortText.Copy(text, length, target[sizeof(int)..]);
    }

    private void AddTexts(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> ends)
    {
        var target = Reserve(bytes.Length + (sizeof(int) * ends.Length));
        var used = 0;
        for (var value = 1; value < ends.Length; value++)
        {
            var length = ends[value] - ends[value - 1];
            WriteText(bytes[ends[value - 1]..], length, target[used..]);
            used += sizeof(int) + length;
        }

        _end += used;
    }

    private void MoveValuesOn(int by)
    {
        Reserve(by);
        _bytes.AsSpan(_start.._end).CopyTo(_bytes.AsSpan(_start + by));
        _start += by;
        _end += by;
    }

    private Span<byte> Reserve(int bytes)
    {
        if (_end + bytes > _bytes.Length)
        {
            Buffers.Grow(ref _bytes, _end + bytes);
        }

        return _bytes.AsSpan(_end);
    }
}
