using ParquetSharp;

namespace BusinessIndex.Tables;

// Adding many rows at once.
public sealed partial class Column
{
    /// <summary>Adds a run of another column's rows.</summary>
    internal void AddFrom(Column other, int firstRow, int rows)
    {
        var first = other._rowEnds[firstRow];
        var values = other._rowEnds[firstRow + rows] - first;
        ReserveRows(rows);
        Offsets.Shift(other._rowEnds.AsSpan(firstRow + 1, rows), Values - first, _rowEnds.AsSpan(Rows + 1));
        Rows += rows;
        if (!Field.IsText)
        {
            AddValues(other._numbers.AsSpan(first, values));
            return;
        }

        var text = other.TextBetween(first, first + values);
        ReserveTexts(values, text.Length);
        var by = _byteCount - other._textEnds[first];
        Offsets.Shift(other._textEnds.AsSpan(first + 1, values), by, _textEnds.AsSpan(Values + 1));
        text.CopyTo(_bytes.AsSpan(_byteCount));
        Values += values;
        _byteCount += text.Length;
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

    /// <param name="readableUpTo">Memory may be read from each text as far as this; 0 if only its own may.</param>
    internal unsafe void AddValues(ReadOnlySpan<ByteArray> texts, nint readableUpTo)
    {
        var total = 0;
        foreach (var text in texts)
        {
            total = checked(total + text.Length);
        }

        ReserveTexts(texts.Length, total);
        var ends = _textEnds.AsSpan(Values + 1, texts.Length);
        var bytes = _bytes.AsSpan();
        var end = _byteCount;
        for (var value = 0; value < texts.Length; value++)
        {
            var text = texts[value];
            var isShort = text.Length <= ShortText.Width && text.Pointer + ShortText.Width <= readableUpTo;
            var source = new ReadOnlySpan<byte>((void*)text.Pointer, isShort ? ShortText.Width : text.Length);
            ShortText.Copy(source, text.Length, bytes[end..]);
            end += text.Length;
            ends[value] = end;
        }

        Values += texts.Length;
        _byteCount = end;
    }
}
