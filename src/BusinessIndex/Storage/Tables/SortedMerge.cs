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
                var rows = RowsBefore(next, next == left ? right : left);
                for (var column = 0; column < batch.Length; column++)
                {
                    batch[column].AddFrom(next.Columns[column], next.Row, rows);
                }

                await next.SkipAsync(rows);
            }

            yield return batch;
        }
    }

    /// <summary>How many rows of its batch the earlier cursor gives before the later one has a turn.</summary>
    private static int RowsBefore(RowCursor earlier, RowCursor later)
    {
        var keys = earlier.Columns[0].Numbers[earlier.Row..];
        var limit = later.HasRow ? later.Number(0) : long.MaxValue;
        var rows = keys.IndexOfAnyInRange(limit, long.MaxValue);
        return rows < 0 ? keys.Length : Math.Max(1, rows);
    }

    private static RowCursor Earlier(RowCursor left, RowCursor right) =>
        !right.HasRow || (left.HasRow && left.Number(0) <= right.Number(0)) ? left : right;
}
