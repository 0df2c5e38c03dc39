using BusinessIndex.Tables;
using ParquetSharp;
using Column = BusinessIndex.Tables.Column;

namespace BusinessIndex.Packs;

/// <summary>
/// A stable merge sort by one column, nulls first, in bounded memory. The SQL engine would spill plain text;
/// what this spills is encrypted with a key that dies with the process.
/// </summary>
internal sealed class RowSorter(IReadOnlyList<Field> fields, Field order, string folder, CancellationToken cancel)
{
    private const int MergedAtOnce = 16;
    private const int SpillGroupRows = 8192;
    private const int RowsBetweenLooks = 64;
    private readonly Column[] _buffer = [.. fields.Select(field => new Column(field))];
    private readonly int _key = fields.ToList().IndexOf(order);
    private readonly PackKey _secret = PackKey.Random();
    private List<string> _spills = [];

    public long BufferBytes { get; init; } = 32 << 20;

    public void Add(Column[] columns, int row)
    {
        _buffer.CopyRow(columns, row);
        if (_buffer[0].Rows % RowsBetweenLooks == 0 && _buffer.Sum(BytesIn) > BufferBytes)
        {
            _spills.Add(Spill(EmptyBuffer));
        }
    }

    public void Drain(RowHandler eachRow)
    {
        if (_spills.Count == 0)
        {
            EmptyBuffer(eachRow);
            return;
        }

        _spills.Add(Spill(EmptyBuffer));
        while (_spills.Count > MergedAtOnce)
        {
            _spills = [.. _spills.Chunk(MergedAtOnce).Select(some => Spill(write => Merge(some, write)))];
        }

        Merge([.. _spills], eachRow);
    }

    private void EmptyBuffer(RowHandler eachRow)
    {
        var key = _buffer[_key];
        var rows = Enumerable.Range(0, key.Rows).ToArray();
        Array.Sort(rows, (left, right) => Compare(new Cell(key, left, Turn: left), new Cell(key, right, Turn: right)));
        Array.ForEach(rows, row => eachRow(_buffer, row));
        Array.ForEach(_buffer, column => column.Clear());
    }

    private string Spill(Action<RowHandler> fill)
    {
        var name = Guid.NewGuid().ToString("N");
        using var file = File.Create(Path.Join(Directory.CreateDirectory(folder).FullName, name), 1 << 16);
        using var table = new TableWriter(
            new ParquetOutput(file, fields, builder => _secret.Encrypt(builder, name)),
            SpillGroupRows
        );
        fill(table.AddRowOf);
        table.Finish();
        return name;
    }

    private void Merge(string[] spills, RowHandler eachRow)
    {
        var readers = Array.ConvertAll(spills, name => ReadSpill(name).GetEnumerator());
        try
        {
            var heads = new PriorityQueue<int, Cell>(Comparer<Cell>.Create(Compare));
            for (var spill = 0; spill < spills.Length; spill++)
            {
                Advance(spill);
            }

            while (heads.TryDequeue(out var spill, out var head))
            {
                eachRow(readers[spill].Current.Batch, head.Row);
                Advance(spill);
            }

            void Advance(int spill)
            {
                if (readers[spill].MoveNext())
                {
                    var (batch, row) = readers[spill].Current;
                    heads.Enqueue(spill, new Cell(batch[_key], row, Turn: spill));
                }
            }
        }
        finally
        {
            Array.ForEach(readers, reader => reader.Dispose());
        }

        Array.ForEach(spills, name => File.Delete(Path.Join(folder, name)));
    }

    private IEnumerable<(Column[] Batch, int Row)> ReadSpill(string name)
    {
        using var properties = ReaderProperties.GetDefaultReaderProperties();
        _secret.Decrypt(properties, name);
        using var file = new TableFile(File.OpenRead(Path.Join(folder, name)), properties);
        foreach (var batch in file.Read([.. fields.Select(field => field.Name)]))
        {
            cancel.ThrowIfCancellationRequested();
            for (var row = 0; row < batch[0].Rows; row++)
            {
                yield return (batch, row);
            }
        }
    }

    private static long BytesIn(Column column) => column.Bytes.Length + (4L * column.Rows) + (8L * column.Values);

    private static int Compare(Cell left, Cell right)
    {
        var byValue = CompareValues(left, right);
        return byValue != 0 ? byValue : left.Turn - right.Turn;
    }

    private static int CompareValues(Cell left, Cell right)
    {
        if (left.Key.IsNull(left.Row) || right.Key.IsNull(right.Row))
        {
            return left.Key.Count(left.Row) - right.Key.Count(right.Row);
        }

        return left.Key.Field.IsText
            ? left.Key.Text(left.Row).SequenceCompareTo(right.Key.Text(right.Row))
            : left.Key.Number(left.Row).CompareTo(right.Key.Number(right.Row));
    }

    /// <param name="Turn">Decides between equal values, which keeps the sort stable.</param>
    private readonly record struct Cell(Column Key, int Row, int Turn);
}
