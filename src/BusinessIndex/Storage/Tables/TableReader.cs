using System.Runtime.CompilerServices;
using BusinessIndex.Lakes;

namespace BusinessIndex.Tables;

public static class TableReader
{
    /// <summary>Batches of the named columns from each part in turn. Each batch is overwritten by the next.</summary>
    public static IAsyncEnumerable<Column[]> ReadAsync(
        this ILake lake,
        IReadOnlyList<string> parts,
        IReadOnlyList<string> columns,
        CancellationToken cancel
    ) => lake.ReadEachAsync(parts, file => file.Read(columns), cancel);

    public static async Task<long> CountRowsAsync(
        this ILake lake,
        IReadOnlyList<string> parts,
        CancellationToken cancel
    )
    {
        long rows = 0;
        foreach (var part in parts)
        {
            using var file = new TableFile(await lake.OpenReadAsync(part, cancel));
            rows += file.Parquet.FileMetaData.NumRows;
        }

        return rows;
    }

    /// <summary>Batches of a table that an earlier release may have written. A column that it lacks is null.</summary>
    internal static IAsyncEnumerable<Column[]> ReadStoredAsync(
        this ILake lake,
        IReadOnlyList<string> parts,
        IReadOnlyList<Field> fields,
        CancellationToken cancel
    ) => lake.ReadEachAsync(parts, file => file.Read(fields), cancel);

    /// <summary>The columns that any of the parts has.</summary>
    internal static async Task<List<Field>> FieldsOfAsync(
        this ILake lake,
        IReadOnlyList<string> parts,
        CancellationToken cancel
    )
    {
        var fields = new List<Field>();
        foreach (var part in parts)
        {
            using var file = new TableFile(await lake.OpenReadAsync(part, cancel));
            fields.AddRange(file.Fields);
        }

        return [.. fields.DistinctBy(field => field.Name, StringComparer.OrdinalIgnoreCase)];
    }

    private static async IAsyncEnumerable<Column[]> ReadEachAsync(
        this ILake lake,
        IReadOnlyList<string> parts,
        Func<TableFile, IEnumerable<Column[]>> read,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        foreach (var part in parts)
        {
            using var file = new TableFile(await lake.OpenReadAsync(part, cancel));
            foreach (var batch in read(file))
            {
                cancel.ThrowIfCancellationRequested();
                yield return batch;
            }
        }
    }
}
