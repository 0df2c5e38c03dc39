using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Tables;

namespace BusinessIndex.Queries;

/// <summary>
/// Reads a table where it lies, on every core.
/// There is no index to build, and a remote lake sends only the columns that are read.
/// </summary>
internal sealed class TableScan(ILake lake, IReadOnlyList<string> parts, CancellationToken cancel)
{
    private static readonly int Workers = Math.Min(Environment.ProcessorCount, 8);

    public BloomFilters? BloomFilters { get; init; }

    public static async Task<TableScan> OfAsync(ILake lake, Release release, string table, CancellationToken cancel) =>
        new(lake, await ReleaseCatalog.RequireAsync(lake, release, table, cancel), cancel);

    /// <summary>What <paramref name="read"/> makes of each row group, in the table's order.</summary>
    public Task<List<T>> MapAsync<T>(Func<TableFile, int, T> read) => MapAsync((_, file, group) => read(file, group));

    /// <summary>Gives each batch that is read of a row group to <paramref name="take"/>, on several threads and in no order.</summary>
    public Task ForEachAsync(Func<TableFile, int, IEnumerable<Column[]>> read, Action<Column[]> take) =>
        MapAsync(
            (file, group) =>
            {
                foreach (var batch in read(file, group))
                {
                    take(batch);
                }

                return true;
            }
        );

    private async Task<List<T>> MapAsync<T>(Func<string, TableFile, int, T> read)
    {
        // An open file serves one thread, so a table of few files is shared out by opening each more than once.
        var shares = Math.Max(1, Workers / Math.Max(1, parts.Count));
        var results = new List<(int Part, int Group, T Result)>();
        await Parallel.ForAsync(
            0,
            parts.Count * shares,
            new ParallelOptions { MaxDegreeOfParallelism = Workers, CancellationToken = cancel },
            async (job, stop) =>
            {
                var (part, share) = Math.DivRem(job, shares);
                using var file = TableFile.Frugal(await lake.OpenReadAsync(parts[part], stop));
                for (var group = share; group < file.RowGroups; group += shares)
                {
                    stop.ThrowIfCancellationRequested();
                    var result = ReadOrBlame(parts[part], () => read(parts[part], file, group));
                    lock (results)
                    {
                        results.Add((part, group, result));
                    }
                }
            }
        );
        return [.. results.OrderBy(one => one.Part).ThenBy(one => one.Group).Select(one => one.Result)];
    }

    /// <summary>The rows that hold any wanted value, with the named columns or all of them.</summary>
    public async Task<List<Row>> FindAsync(IEnumerable<Wanted> wanted, IReadOnlyList<string>? columns = null)
    {
        var sought = wanted.Where(one => !one.IsEmpty).ToList();
        if (sought.Count == 0)
        {
            return [];
        }

        var groups = await MapAsync(
            (part, file, group) =>
            {
                var possible = sought.FindAll(one => MayHold(part, file, group, one));
                return Copy(file, group, Positions(file, group, possible), columns);
            }
        );
        return [.. groups.SelectMany(rows => rows)];
    }

    /// <summary>A page that fails its checksum is found only here.</summary>
    private T ReadOrBlame<T>(string part, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is ParquetSharp.ParquetException or InvalidDataException)
        {
            throw ReleaseCatalog.Damaged(lake, part, "has changed since it was published");
        }
    }

    private bool MayHold(string part, TableFile file, int group, Wanted wanted) =>
        BloomFilters is not null && file.Fields[file.IndexOf(wanted.Column)].IsText
            ? BloomFilters.MayHold(part, file, group, wanted)
            : wanted.MayBeIn(file, group);

    private static HashSet<int> Positions(TableFile file, int group, List<Wanted> wanted)
    {
        var found = new HashSet<int>();
        foreach (var one in wanted)
        {
            var first = 0;
            foreach (var batch in file.Read([one.Column], [group]))
            {
                one.Find(batch[0], first, found);
                first += batch[0].Rows;
            }
        }

        return found;
    }

    private static List<Row> Copy(TableFile file, int group, HashSet<int> positions, IReadOnlyList<string>? columns)
    {
        var rows = new List<Row>();
        if (positions.Count == 0)
        {
            return rows;
        }

        var ordered = positions.Order().ToList();
        var first = 0;
        foreach (var batch in file.Read(columns ?? [.. file.Fields.Select(field => field.Name)], [group]))
        {
            while (ordered[rows.Count] < first + batch[0].Rows)
            {
                rows.Add(new Row(batch, ordered[rows.Count] - first));
                if (rows.Count == ordered.Count)
                {
                    return rows;
                }
            }

            first += batch[0].Rows;
        }

        return rows;
    }
}
