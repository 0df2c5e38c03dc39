using ParquetSharp;

namespace BusinessIndex.Tables;

/// <summary>
/// Turns one row group's values and levels into rows of a <see cref="Column"/>, whichever writer nested its lists.
/// </summary>
internal sealed class ColumnDecoder : IDisposable
{
    private const int Capacity = 4096;
    private readonly short[] _definitions = new short[Capacity];
    private readonly short[] _repetitions = new short[Capacity];
    private readonly ByteArray[] _texts = new ByteArray[Capacity];
    private readonly long[] _numbers = new long[Capacity];
    private int[]? _narrowNumbers;
    private ColumnReader? _reader;
    private short _present;
    private int _levels;
    private int _level;
    private int _value;

    public void Start(ColumnReader reader)
    {
        _reader?.Dispose();
        _reader = reader;
        _present = reader.ColumnDescriptor.MaxDefinitionLevel;
        _levels = 0;
        _level = 0;
        // Parquet leaves the levels untouched for a column that has none.
        Array.Clear(_definitions);
        Array.Clear(_repetitions);
    }

    public void Fill(Column column, int rows)
    {
        column.Clear();
        while (_level < _levels || Refill())
        {
            var levels = LevelsOf(rows - column.Rows, column.Field.IsList);
            if (levels == 0)
            {
                return;
            }

            var values = column.AddLevels(
                _definitions.AsSpan(_level, levels),
                _repetitions.AsSpan(_level, levels),
                _present
            );
            if (column.Field.IsText)
            {
                // The pointers hold only until the next page is read.
                column.AddValues(_texts.AsSpan(_value, values));
            }
            else
            {
                column.AddValues(_numbers.AsSpan(_value, values));
            }

            _level += levels;
            _value += values;
        }
    }

    public void Dispose() => _reader?.Dispose();

    /// <summary>How many of the levels in hand belong to the row in progress, and to so many more.</summary>
    private int LevelsOf(int rows, bool isList)
    {
        var repetitions = _repetitions.AsSpan(_level.._levels);
        if (!isList)
        {
            return Math.Min(rows, repetitions.Length);
        }

        for (var level = 0; level < repetitions.Length; level++)
        {
            rows -= repetitions[level] == 0 ? 1 : 0;
            if (rows < 0)
            {
                return level;
            }
        }

        return repetitions.Length;
    }

    private bool Refill()
    {
        _level = 0;
        _value = 0;
        _levels = (int)(
            _reader switch
            {
                ColumnReader<ByteArray> texts => texts.ReadBatch(Capacity, _definitions, _repetitions, _texts, out _),
                ColumnReader<long> numbers => numbers.ReadBatch(Capacity, _definitions, _repetitions, _numbers, out _),
                _ => Widen((ColumnReader<int>)_reader!),
            }
        );
        return _levels > 0;
    }

    private long Widen(ColumnReader<int> reader)
    {
        _narrowNumbers ??= new int[Capacity];
        var levels = reader.ReadBatch(Capacity, _definitions, _repetitions, _narrowNumbers, out var values);
        for (var value = 0; value < values; value++)
        {
            _numbers[value] = _narrowNumbers[value];
        }

        return levels;
    }
}
