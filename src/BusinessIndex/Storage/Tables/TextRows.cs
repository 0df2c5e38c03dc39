using BusinessIndex.Text;

namespace BusinessIndex.Tables;

/// <summary>
/// Adds rows of CSV, as they were read, to a table of text. They wait in a block that fits the processor's cache,
/// since filling one column at a time is several times as quick as a turn for each of 55.
/// </summary>
/// <param name="width">How many values a row has.</param>
/// <param name="positions">For each column of the table, its place in a row, or -1 for nulls.</param>
internal sealed class TextRows(TableWriter table, int width, int[] positions)
{
    private const int BlockRows = 64;

    private readonly int[] _starts = new int[BlockRows * width];
    private readonly int[] _ends = new int[BlockRows * width];

    /// <summary>For each row, what must be added to its starts and ends to find them in the block.</summary>
    private readonly int[] _shifts = new int[BlockRows];
    private byte[] _block = [];
    private int _rows;
    private int _bytes;

    public void Add(CsvFields row)
    {
        var text = row.Data.AsSpan(row.Starts[0]..row.Ends[width - 1]);
        if (_bytes + text.Length > _block.Length)
        {
            Array.Resize(ref _block, 2 * (_bytes + text.Length));
        }

        text.CopyTo(_block.AsSpan(_bytes));
        row.Starts.AsSpan(0, width).CopyTo(_starts.AsSpan(_rows * width));
        row.Ends.AsSpan(0, width).CopyTo(_ends.AsSpan(_rows * width));
        _shifts[_rows] = _bytes - row.Starts[0];
        _bytes += text.Length;
        if (++_rows == BlockRows)
        {
            Flush();
        }
    }

    /// <summary>Call it after the last row.</summary>
    public void Flush()
    {
        for (var column = 0; column < positions.Length; column++)
        {
            if (positions[column] < 0 || IsEmptyAt(positions[column]))
            {
                table.Columns[column].AddNulls(_rows);
            }
            else
            {
                Fill(table.Columns[column], positions[column]);
            }
        }

        table.EndRows(_rows);
        _rows = 0;
        _bytes = 0;
    }

    /// <summary>Half of a company's columns usually are.</summary>
    private bool IsEmptyAt(int position)
    {
        var at = position;
        while (at < _rows * width && _starts[at] == _ends[at])
        {
            at += width;
        }

        return at >= _rows * width;
    }

    private void Fill(Column column, int position)
    {
        for (var row = 0; row < _rows; row++)
        {
            var at = (row * width) + position;
            column.AddText(_block.AsSpan(_starts[at] + _shifts[row], _ends[at] - _starts[at]));
        }
    }
}
