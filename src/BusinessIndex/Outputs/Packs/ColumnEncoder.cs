using System.Numerics;
using System.Runtime.CompilerServices;
using ParquetSharp;
using Column = BusinessIndex.Tables.Column;

namespace BusinessIndex.Packs;

/// <summary>Turns a <see cref="Column"/> into Parquet's values and levels.</summary>
internal sealed class ColumnEncoder
{
    // Definition levels of an optional list of optional items.
    private const short EmptyList = 1;
    private const short ListItem = 3;

    private short[] _definitions = [];
    private short[] _repetitions = [];
    private ByteArray[] _texts = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Write(Column column, ColumnWriter writer)
    {
        if (_definitions.Length < column.Rows + column.Values)
        {
            var size = (int)BitOperations.RoundUpToPowerOf2((uint)(column.Rows + column.Values));
            _definitions = new short[size];
            _repetitions = new short[size];
            _texts = new ByteArray[size];
        }

        var levels = column.Field.IsList ? ListLevels(column.RowEnds) : ScalarLevels(column.RowEnds);
        var repetitions = column.Field.IsList ? _repetitions.AsSpan(0, levels) : default;
        if (!column.Field.IsText)
        {
            ((ColumnWriter<long>)writer).WriteBatch(
                levels,
                _definitions.AsSpan(0, levels),
                repetitions,
                column.Values == 0 ? [0] : column.Numbers
            );
            return;
        }

        fixed (byte* bytes = column.Bytes)
        {
            var ends = column.TextEnds;
            for (var value = 0; value < column.Values; value++)
            {
                _texts[value] = new((IntPtr)(bytes + ends[value]), ends[value + 1] - ends[value]);
            }

            ((ColumnWriter<ByteArray>)writer).WriteBatch(levels, _definitions.AsSpan(0, levels), repetitions, _texts);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ScalarLevels(ReadOnlySpan<int> rowEnds)
    {
        var definitions = _definitions.AsSpan(0, rowEnds.Length - 1);
        var values = rowEnds[^1];
        if (values == 0 || values == definitions.Length)
        {
            definitions.Fill((short)Math.Min(1, values));
            return definitions.Length;
        }

        for (var row = 0; row < definitions.Length; row++)
        {
            definitions[row] = (short)(rowEnds[row + 1] - rowEnds[row]);
        }

        return definitions.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListLevels(ReadOnlySpan<int> rowEnds)
    {
        var levels = 0;
        for (var row = 1; row < rowEnds.Length; row++)
        {
            var items = rowEnds[row] - rowEnds[row - 1];
            _definitions[levels] = items == 0 ? EmptyList : ListItem;
            _repetitions[levels] = 0;
            for (levels++; items > 1; items--, levels++)
            {
                _definitions[levels] = ListItem;
                _repetitions[levels] = 1;
            }
        }

        return levels;
    }
}
