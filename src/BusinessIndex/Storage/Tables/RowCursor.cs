using BusinessIndex.Lakes;

namespace BusinessIndex.Tables;

/// <summary>Goes through a table a row at a time, for merging sorted tables.</summary>
internal sealed class RowCursor(IAsyncEnumerator<Column[]> batches) : IAsyncDisposable
{
    private int _rows;

    public Column[] Columns { get; private set; } = [];

    public int Row { get; private set; }

    public bool HasRow => Row < _rows;

    /// <summary>Counts the row that the cursor is on.</summary>
    public int RowsLeftInBatch => _rows - Row;

    /// <summary>Starts on the first row, if there is one.</summary>
    public static Task<RowCursor> OpenAsync(
        ILake lake,
        IReadOnlyList<string> parts,
        IReadOnlyList<string> columns,
        CancellationToken cancel
    ) => OpenAsync(lake.ReadAsync(parts, columns, cancel));

    public static async Task<RowCursor> OpenAsync(IAsyncEnumerable<Column[]> batches)
    {
        var cursor = new RowCursor(batches.GetAsyncEnumerator());
        await cursor.NextAsync();
        return cursor;
    }

    public long Number(int column) => Columns[column].Number(Row);

    public long? NumberOrNull(int column) => Columns[column].NumberOrNull(Row);

    public string? Text(int column) => Columns[column].TextOrNull(Row);

    /// <summary>By name, which reads better where speed does not count. Likewise the three below.</summary>
    public long Number(string column) => Columns.Named(column).Number(Row);

    public long? NumberOrNull(string column) => Columns.Named(column).NumberOrNull(Row);

    public string? Text(string column) => Columns.Named(column).TextOrNull(Row);

    /// <summary>Empty for null.</summary>
    public ReadOnlySpan<byte> Bytes(string column) => Columns.Named(column).Text(Row);

    public ValueTask NextAsync() => ++Row < _rows ? default : NextBatchAsync();

    /// <param name="rows">At most <see cref="RowsLeftInBatch"/>.</param>
    public ValueTask SkipAsync(int rows)
    {
        Row += rows;
        return HasRow ? default : NextBatchAsync();
    }

    public ValueTask DisposeAsync() => batches.DisposeAsync();

    private async ValueTask NextBatchAsync()
    {
        Row = 0;
        _rows = 0;
        if (await batches.MoveNextAsync())
        {
            Columns = batches.Current;
            _rows = Columns[0].Rows;
        }
    }
}
