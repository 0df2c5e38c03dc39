using System.Buffers.Text;
using System.Text;

namespace BusinessIndex.Tables;

/// <summary>
/// How values are escaped. By default a quote is doubled, and text that a spreadsheet would run gets a leading '.
/// </summary>
internal sealed record CsvStyle(bool Verbatim = false, bool BackslashQuotes = false);

/// <summary>
/// Every CSV that the product writes: UTF-8, LF, each value quoted, null as "". Call <see cref="Flush"/> at the end.
/// </summary>
internal sealed class CsvWriter(Stream stream, CsvStyle? style = null)
{
    private const int FlushAt = 1 << 18;
    private readonly bool _verbatim = style?.Verbatim ?? false;
    private readonly byte _escape = style?.BackslashQuotes == true ? (byte)'\\' : (byte)'"';
    private byte[] _buffer = new byte[FlushAt + 4096];
    private byte[] _list = new byte[256];
    private int _length;
    private int _rowStart;

    /// <summary>The values of the unfinished row, for <see cref="WriteEncoded"/>.</summary>
    internal ReadOnlySpan<byte> Row => _buffer.AsSpan(_rowStart, _length - _rowStart);

    public void WriteRow(params IEnumerable<string?> values)
    {
        foreach (var value in values)
        {
            Write(Encoding.UTF8.GetBytes(value ?? ""));
        }

        EndRow();
    }

    public void Write(ReadOnlySpan<byte> text)
    {
        var target = Reserve((2 * text.Length) + 4);
        var at = 0;
        target[at++] = (byte)'"';
        if (!text.IsEmpty)
        {
            if (StartsFormula(text[0]) && !_verbatim)
            {
                target[at++] = (byte)'\'';
            }

            for (int quote; (quote = text.IndexOf((byte)'"')) >= 0; text = text[(quote + 1)..])
            {
                text[..quote].CopyTo(target[at..]);
                at += quote;
                target[at++] = _escape;
                target[at++] = (byte)'"';
            }

            text.CopyTo(target[at..]);
            at += text.Length;
        }

        target[at++] = (byte)'"';
        target[at++] = (byte)',';
        _length += at;
    }

    public void Write(long number)
    {
        Span<byte> digits = stackalloc byte[20];
        Utf8Formatter.TryFormat(number, digits, out var length);
        Write(digits[..length]);
    }

    /// <summary>Writes one cell of any type; a list as [a,b].</summary>
    public void Write(Column column, int row)
    {
        if (column.Field.IsList)
        {
            WriteList(column, row);
        }
        else if (column.Field.IsText)
        {
            Write(column.Text(row));
        }
        else if (column.IsNull(row))
        {
            Write([]);
        }
        else
        {
            Write(column.Number(row));
        }
    }

    public void EndRow()
    {
        // Every value ends with a comma; the last one's becomes the line end.
        _buffer[_length - 1] = (byte)'\n';
        _rowStart = _length;
        if (_length >= FlushAt)
        {
            Flush();
        }
    }

    public void Flush()
    {
        stream.Write(_buffer, 0, _length);
        _length = _rowStart = 0;
    }

    internal void WriteEncoded(ReadOnlySpan<byte> values)
    {
        values.CopyTo(Reserve(values.Length));
        _length += values.Length;
    }

    private static bool StartsFormula(byte first) => first is (byte)'=' or (byte)'+' or (byte)'-' or (byte)'@';

    private void WriteList(Column column, int row)
    {
        var items = column.Count(row);
        var at = 1;
        var most = 2 + (21 * items) + (column.Field.IsText ? column.Text(row).Length : 0);
        _list = _list.Length < most ? new byte[2 * most] : _list;
        _list[0] = (byte)'[';
        for (var item = 0; item < items; item++)
        {
            if (item > 0)
            {
                _list[at++] = (byte)',';
            }

            if (column.Field.IsText)
            {
                column.Text(row, item).CopyTo(_list.AsSpan(at));
                at += column.Text(row, item).Length;
            }
            else
            {
                Utf8Formatter.TryFormat(column.Number(row, item), _list.AsSpan(at), out var length);
                at += length;
            }
        }

        _list[at++] = (byte)']';
        Write(_list.AsSpan(0, at));
    }

    private Span<byte> Reserve(int bytes)
    {
        if (_length + bytes > _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * (_length + bytes));
        }

        return _buffer.AsSpan(_length);
    }
}
