using ParquetSharp;

namespace BusinessIndex.Tables;

// Many rows at once. Neighbouring rows of a column lie side by side, where a row at a time jumps between columns.
public sealed partial class Column
{
    internal void AddNulls(int rows)
    {
        ReserveRows(rows);
        _rowEnds.AsSpan(Rows + 1, rows).Fill(Values);
        Rows += rows;
    }

    /// <summary>Whether a run of rows is stored exactly as a run of another column's is.</summary>
    internal bool SameRunAs(int row, Column other, int otherRow, int rows)
    {
        if (!AreInStep(_rowEnds.AsSpan(row, rows + 1), other._rowEnds.AsSpan(otherRow, rows + 1)))
        {
            return false;
        }

        var first = _rowEnds[row];
        var otherFirst = other._rowEnds[otherRow];
        var values = _rowEnds[row + rows] - first;
        return Field.IsText
            ? AreInStep(_textEnds.AsSpan(first, values + 1), other._textEnds.AsSpan(otherFirst, values + 1))
                && TextBetween(first, first + values).SequenceEqual(other.TextBetween(otherFirst, otherFirst + values))
            : _numbers.AsSpan(first, values).SequenceEqual(other._numbers.AsSpan(otherFirst, values));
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

    /// <summary>Whether two lists of one length are the same but for a shift.</summary>
    private static bool AreInStep(ReadOnlySpan<int> one, ReadOnlySpan<int> other)
    {
        var shift = other[0] - one[0];
        var at = 1;
        while (at < one.Length && one[at] + shift == other[at])
        {
            at++;
        }

        return at == one.Length;
    }
}
