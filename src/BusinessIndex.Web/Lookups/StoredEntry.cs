using System.Buffers;
using System.Globalization;
using System.Text;
using BusinessIndex.Tables;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Lookups;

/// <summary>The columns that results show, as one stored value: each item and each column ends in a mark.</summary>
internal sealed class StoredEntry
{
    /// <summary>UTF-8 has neither byte.</summary>
    private const byte EndOfItem = 0xFE;

    private const byte EndOfColumn = 0xFF;

    private readonly ArrayBufferWriter<byte> _buffer = new();

    public static Entry Read(long ubrn, ReadOnlySpan<byte> stored)
    {
        var columns = new string[Entry.Columns.Length][];
        for (var column = 0; column < columns.Length; column++)
        {
            var items = Take(ref stored, EndOfColumn);
            columns[column] = items.IsEmpty ? [] : new string[items.Count(EndOfItem)];
            for (var item = 0; !items.IsEmpty; item++)
            {
                columns[column][item] = Encoding.UTF8.GetString(Take(ref items, EndOfItem));
            }
        }

        return new Entry(ubrn, columns);
    }

    /// <summary>Good until the next call.</summary>
    /// <param name="batch">Of <see cref="Entry.Columns"/>.</param>
    public ReadOnlySpan<byte> Write(ReadOnlySpan<Column> batch, int row)
    {
        _buffer.ResetWrittenCount();
        foreach (var column in batch)
        {
            for (var item = 0; item < column.Count(row); item++)
            {
                _buffer.Write(column.Field.IsText ? column.Text(row, item) : Digits(column.Number(row, item)));
                _buffer.Write([EndOfItem]);
            }

            _buffer.Write([EndOfColumn]);
        }

        return _buffer.WrittenSpan;
    }

    private static ReadOnlySpan<byte> Take(ref ReadOnlySpan<byte> rest, byte end)
    {
        var taken = rest[..rest.IndexOf(end)];
        rest = rest[(taken.Length + 1)..];
        return taken;
    }

    private static byte[] Digits(long number) => Encoding.UTF8.GetBytes(number.ToString(CultureInfo.InvariantCulture));
}
