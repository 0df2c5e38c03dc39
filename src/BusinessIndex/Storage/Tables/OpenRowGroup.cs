using ParquetSharp;

namespace BusinessIndex.Tables;

/// <summary>A row group of text columns, all of which grow a <see cref="TextBlock"/> at a time.</summary>
internal sealed class OpenRowGroup : IDisposable
{
    private readonly RowGroupWriter _group;
    private readonly ColumnWriter<ByteArray>[] _columns;

    public OpenRowGroup(ParquetFileWriter file, int columns)
    {
        _group = file.AppendBufferedRowGroup();
        _columns = [.. Enumerable.Range(0, columns).Select(_group.Column).Cast<ColumnWriter<ByteArray>>()];
    }

    public int Rows { get; private set; }

    public long Bytes { get; private set; }

    public void Take(TextBlock block)
    {
        Rows += block.Rows;
        Bytes += block.Bytes;
        block.MoveTo(_columns);
    }

    public void Close() => _group.Close();

    public void Dispose()
    {
        Array.ForEach(_columns, column => column.Dispose());
        _group.Dispose();
    }
}
