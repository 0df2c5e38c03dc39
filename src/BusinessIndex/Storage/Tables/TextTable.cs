namespace BusinessIndex.Tables;

/// <summary>
/// Streams rows of text, as they were read, into a Parquet file. They wait in a block that fits the processor's cache,
/// since filling one column at a time is twice as fast as a turn for each of 55.
/// </summary>
/// <param name="width">How many values a row has.</param>
/// <param name="positions">For each column, its place in a row, or -1 for nulls.</param>
internal sealed class TextTable(Stream stream, IReadOnlyList<string> columns, int width, int[] positions) : IDisposable
{
    private const int BlockRows = 128;
    private const int BlockBytes = 64 << 10;
    private const int RowGroupRows = 8192;

    private readonly PlainParquet _file = new(stream, [.. columns.Select(Field.Text)], isCompressed: true);
    private readonly PlainPage[] _pages = [.. columns.Select(_ => new PlainPage())];
    private readonly int[] _starts = new int[BlockRows * width];
    private readonly int[] _ends = new int[BlockRows * width];

    /// <summary>For each place in a row, zero while all the block's values are empty, as half of them usually are.</summary>
    private readonly int[] _lengthsSeen = new int[width];
    private byte[] _block = [];
    private int _blockRows;
    private int _blockBytes;
    private long _groupBytes;

    /// <summary>Adds a row whose values are ranges of a buffer, in order. Empty text is null.</summary>
    public void Add(byte[] buffer, int[] starts, int[] ends)
    {
        var text = buffer.AsSpan(starts[0]..ends[width - 1]);
        if (_blockBytes + text.Length > _block.Length)
        {
            Array.Resize(ref _block, 2 * (_blockBytes + text.Length));
        }

        text.CopyTo(_block.AsSpan(_blockBytes));
        Offsets.Shift(starts.AsSpan(0, width), _blockBytes - starts[0], _starts.AsSpan(_blockRows * width));
        Offsets.Shift(ends.AsSpan(0, width), _blockBytes - starts[0], _ends.AsSpan(_blockRows * width));
        Offsets.MarkGaps(starts.AsSpan(0, width), ends, _lengthsSeen);
        _blockBytes += text.Length;
        if (++_blockRows < BlockRows && _blockBytes < BlockBytes)
        {
            return;
        }

        EmptyBlock();
        if (_pages[0].LevelCount >= RowGroupRows || _groupBytes > TableWriter.RowGroupBytes)
        {
            WriteRowGroup();
        }
    }

    /// <summary>Writes the last rows and the footer.</summary>
    public void Finish()
    {
        EmptyBlock();
        if (_pages[0].LevelCount > 0)
        {
            WriteRowGroup();
        }

        _file.Finish();
    }

    public void Dispose()
    {
        _file.Dispose();
        Array.ForEach(_pages, page => page.Release());
    }

    private void EmptyBlock()
    {
        var end = _blockRows * width;
        for (var column = 0; column < _pages.Length; column++)
        {
            var position = positions[column];
            if (position < 0 || _lengthsSeen[position] == 0)
            {
                _pages[column].AddNulls(_blockRows);
            }
            else
            {
                _pages[column].AddTexts(_block, _starts.AsSpan(position..end), _ends.AsSpan(position..end), width);
            }
        }

        Array.Clear(_lengthsSeen);
        _groupBytes += _blockBytes;
        _blockRows = 0;
        _blockBytes = 0;
    }

    private void WriteRowGroup()
    {
        _file.AddRowGroup(_pages);
        _groupBytes = 0;
    }
}
