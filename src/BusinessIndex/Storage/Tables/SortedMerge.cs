using System.Runtime.CompilerServices;
using BusinessIndex.Lakes;

namespace BusinessIndex.Tables;

internal static class SortedMerge
{
    private const int BatchRows = 2048;

    /// <summary>
    /// The rows of two tables that are each in order of their first column, as one.
    /// Each batch is overwritten by the next.
    /// </summary>
    public static IAsyncEnumerable<Column[]> ReadAsync(
        ILake lake,
        IReadOnlyList<string> one,
        IReadOnlyList<string> other,
        IReadOnlyList<Field> fields,
        CancellationToken cancel
    ) =>
        other.Count == 0
            ? lake.ReadAsync(one, Field.NamesOf(fields), cancel)
            : MergeAsync(lake, one, other, fields, cancel);

    private static async IAsyncEnumerable<Column[]> MergeAsync(
        ILake lake,
        IReadOnlyList<string> one,
        IReadOnlyList<string> other,
        IReadOnlyList<Field> fields,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        await using var left = await RowCursor.OpenAsync(lake, one, Field.NamesOf(fields), cancel);
        await using var right = await RowCursor.OpenAsync(lake, other, Field.NamesOf(fields), cancel);
        var batch = fields.Select(field => new Column(field)).ToArray();
        while (left.HasRow || right.HasRow)
        {
            Array.ForEach(batch, column => column.Clear());
            while (batch[0].Rows < BatchRows && Earlier(left, right) is { HasRow: true } next)
            {
                for (var column = 0; column < batch.Length; column++)
                {
                    batch[column].AddFrom(next.Columns[column], next.Row);
                }

                await next.NextAsync();
            }

            yield return batch;
        }
    }

    private static RowCursor Earlier(RowCursor left, RowCursor right) =>
        !right.HasRow || (left.HasRow && left.Number(0) <= right.Number(0)) ? left : right;
}
