using System.Numerics;
using BusinessIndex.Tables;
using ParquetSharp;
using Column = BusinessIndex.Tables.Column;

namespace BusinessIndex.Packs;

/// <summary>Turns a <see cref="Column"/> into Parquet's values and levels.</summary>
internal sealed class ColumnEncoder
{
    private short[] _definitions = [];
    private short[] _repetitions = [];
    private ByteArray[] _texts = [];

    public unsafe void Write(Column column, ColumnWriter writer)
    {
        if (_definitions.Length < column.Rows + column.Values)
        {
            var size = (int)BitOperations.RoundUpToPowerOf2((uint)(column.Rows + column.Values));
            _definitions = new short[size];
            _repetitions = new short[size];
            _texts = new ByteArray[size];
        }

        var levels = FillLevels(column);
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

    /// <summary>Returns how many there are.</summary>
    private int FillLevels(Column column)
    {
        if (!column.Field.IsList)
        {
            RowLevels.OfScalars(column.RowEnds, _definitions.AsSpan(0, column.Rows));
            return column.Rows;
        }

        var levels = RowLevels.CountInLists(column.RowEnds);
        RowLevels.OfLists(column.RowEnds, _definitions.AsSpan(0, levels), _repetitions.AsSpan(0, levels));
        return levels;
    }
}
