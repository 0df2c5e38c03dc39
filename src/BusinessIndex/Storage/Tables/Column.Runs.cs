using ParquetSharp;

namespace BusinessIndex.Tables;

// Adding many rows at once, as Parquet decodes them.
public sealed partial class Column
{
    internal void FillWithNulls(int rows)
    {
        Clear();
        ReserveRows(rows);
        Array.Clear(_rowEnds, 0, rows + 1);
        Rows = rows;
    }

    /// <summary>Adds the rows that Parquet's levels describe, and returns how many values must be added for them.</summary>
    /// <param name="present">The definition level of a value.</param>
    internal int AddLevels(ReadOnlySpan<short> definitions, ReadOnlySpan<short> repetitions, short present)
    {
        ReserveRows(definitions.Length);
        var rowEnds = _rowEnds;
        var rows = Rows;
        var values = Values;
        for (var level = 0; level < definitions.Length; level++)
        {
            rows += repetitions[level] == 0 ? 1 : 0;
            values += definitions[level] == present ? 1 : 0;
            rowEnds[rows] = values;
        }

        Rows = rows;
        return values - Values;
    }

    internal void AddValues(ReadOnlySpan<long> numbers)
    {
        if (Values + numbers.Length > _numbers.Length)
        {
            Buffers.Grow(ref _numbers, Values + numbers.Length);
        }

        numbers.CopyTo(_numbers.AsSpan(Values));
        Values += numbers.Length;
    }

    internal unsafe void AddValues(ReadOnlySpan<ByteArray> texts)
    {
        var total = 0;
        foreach (var text in texts)
        {
            total = checked(total + text.Length);
        }

        ReserveTexts(texts.Length, total);
        foreach (var text in texts)
        {
            new ReadOnlySpan<byte>((void*)text.Pointer, text.Length).CopyTo(_bytes.AsSpan(_byteCount));
            _byteCount += text.Length;
            _textEnds[++Values] = _byteCount;
        }
    }
}
