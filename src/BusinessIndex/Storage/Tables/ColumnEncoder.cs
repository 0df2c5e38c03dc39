using System.Numerics;
using ParquetSharp;

namespace BusinessIndex.Tables;

/// <summary>Turns a <see cref="Column"/> into Parquet's values and levels.</summary>
internal sealed class ColumnEncoder
{
    // Definition levels of an optional list of optional items.
    private const short EmptyList = 1;
    private const short ListItem = 3;

    private short[] _definitions = [];
    private short[] _repetitions = [];
    private ByteArray[] _texts = [];

    public static BiException Misfit(Field field) =>
        Audit.Broken($"the column {field.Name} does not have its table's rows or type");

    public unsafe void Write(Column column, ColumnWriter writer)
    {
        if (_definitions.Length < column.Rows + column.Values)
        {
            var size = (int)BitOperations.RoundUpToPowerOf2((uint)(column.Rows + column.Values));
            _definitions = new short[size];
            _repetitions = new short[size];
            _texts = new ByteArray[size];
        }

        var levels = column.Field.IsList ? FillListLevels(column) : FillScalarLevels(column);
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

    /// <summary>Returns how many there are: one for each row.</summary>
    private int FillScalarLevels(Column column)
    {
        var ends = column.RowEnds;
        var definitions = _definitions.AsSpan(0, column.Rows);
        for (var row = 0; row < definitions.Length; row++)
        {
            var values = ends[row + 1] - ends[row];
            definitions[row] = values <= 1 ? (short)values : throw Misfit(column.Field);
        }

        return definitions.Length;
    }

    /// <summary>Returns how many there are: one for each item, and one for each empty list.</summary>
    private int FillListLevels(Column column)
    {
        var level = 0;
        for (var row = 0; row < column.Rows; row++)
        {
            var items = column.Count(row);
            _definitions[level] = items == 0 ? EmptyList : ListItem;
            _repetitions[level++] = 0;
            for (var item = 1; item < items; item++)
            {
                _definitions[level] = ListItem;
                _repetitions[level++] = 1;
            }
        }

        return level;
    }
}
