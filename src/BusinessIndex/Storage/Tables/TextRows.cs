using System.Runtime.InteropServices;
using BusinessIndex.Text;
using ParquetSharp;

namespace BusinessIndex.Tables;

/// <summary>
/// Writes rows of CSV, as they were read, as a table of text. They wait in a block that fits the processor's cache,
/// and Parquet takes each column's values from where they lie in it.
/// </summary>
/// <param name="positions">For each of the columns, its place in a row, or -1 for nulls.</param>
internal sealed class TextRows(Stream stream, IReadOnlyList<string> columns, int[] positions, TableStyle style)
    : IDisposable
{
    /// <summary>Not a power of two, at which stride the columns would compete for the same lines of the cache.</summary>
    private const int BlockRows = 250;

    private readonly ParquetOutput _file = style.Open(stream, [.. columns.Select(Field.Text)]);
    private readonly int _last = positions.Max();

    // Each column has a stretch of both: whether each row has a value, and those that there are.
    private readonly short[] _definitions = new short[BlockRows * columns.Count];
    private readonly ByteArray[] _texts = new ByteArray[BlockRows * columns.Count];
    private readonly Stretch[] _given =
    [
        .. positions.Index().Where(one => one.Item >= 0).Select(one => new Stretch(one.Item, one.Index * BlockRows)),
    ];

    /// <summary>Pinned, since the texts point into it.</summary>
    private byte[] _block = GC.AllocateUninitializedArray<byte>(1 << 18, pinned: true);
    private int _rows;
    private int _bytes;
    private int _rowsInGroup;
    private long _bytesInGroup;

    public void Add(CsvFields row)
    {
        // The pointers are sound because a row's fields lie in order, so each one is within this line.
        var (starts, ends) = (row.Starts, row.Ends);
        var line = row.Data.AsSpan(starts[0]..ends[_last]);
        MakeRoom(line.Length);
        line.CopyTo(_block.AsSpan(_bytes));
        var origin = Marshal.UnsafeAddrOfPinnedArrayElement(_block, _bytes) - starts[0];
        var definitions = _definitions.AsSpan(_rows);
        var texts = _texts;
        foreach (ref var column in _given.AsSpan())
        {
            var start = starts[column.Position];
            var length = ends[column.Position] - start;
            var values = length > 0 ? 1 : 0;
            definitions[column.First] = (short)values;
            texts[column.First + column.Values] = new ByteArray(origin + start, length);
            column.Values += values;
        }

        _bytes += line.Length;
        _rows++;
    }

    /// <summary>Writes the last rows and the footer.</summary>
    public void Finish()
    {
        WriteBlock();
        _file.Finish();
    }

    public void Dispose() => _file.Dispose();

    private void MakeRoom(int bytes)
    {
        if (_rows == BlockRows || _bytes + bytes >= _block.Length)
        {
            WriteBlock();
        }

        if (bytes >= _block.Length)
        {
            _block = GC.AllocateUninitializedArray<byte>(2 * bytes, pinned: true);
        }
    }

    private void WriteBlock()
    {
        for (var column = 0; column < positions.Length && _rows > 0; column++)
        {
            var first = column * BlockRows;
            _file.AddTexts(column, _definitions.AsMemory(first, _rows), _texts.AsMemory(first, BlockRows));
        }

        _rowsInGroup += _rows;
        _bytesInGroup += _bytes;
        (_rows, _bytes) = (0, 0);
        foreach (ref var column in _given.AsSpan())
        {
            column.Values = 0;
        }

        if (_rowsInGroup >= style.RowGroupRows || _bytesInGroup > TableWriter.RowGroupBytes)
        {
            _file.EndRowGroup();
            (_rowsInGroup, _bytesInGroup) = (0, 0);
        }
    }

    /// <param name="Position">The column's place in a row.</param>
    private record struct Stretch(int Position, int First, int Values = 0);
}
