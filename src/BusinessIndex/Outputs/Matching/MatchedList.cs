using System.Runtime.CompilerServices;
using BusinessIndex.Lists;

namespace BusinessIndex.Matching;

/// <summary>A list on its way back, whole and in order, with each row's business.</summary>
internal sealed class MatchedList(ListReader list, ListLayout layout, Matcher matcher)
{
    /// <summary>So many rows are held at a time, and shared out among the threads.</summary>
    private const int RowsAtOnce = 500;

    private readonly long[] _counts = new long[Enum.GetValues<MatchVerdict>().Length];

    public required int Threads { get; init; }

    /// <summary>Hears of each row that is not blank, in order.</summary>
    public Action<ListRow, Match> OnMatch { get; init; } = (_, _) => { };

    public long Count(MatchVerdict verdict) => _counts[(int)verdict];

    /// <summary>The rows are matched as the table is read.</summary>
    public async Task<ListTable> TableAsync(CancellationToken cancel)
    {
        layout.TryReferences(matcher.IsBorneOut);
        var own = list
            .Headings.Index()
            .Where(column => !MatchColumns.Includes(column.Item))
            .Select(column => new OwnColumn(column.Index, column.Item, layout.References.Contains(column.Index)))
            .ToList();
        if (own.Count < list.Headings.Count)
        {
            list.Warn($"{list.Name} has been matched before. The earlier answers were replaced.");
        }

        await foreach (var row in list.ReadAsync(cancel))
        {
            own.ForEach(column => column.See(row));
        }

        return new ListTable([.. own.Select(column => column.Column), .. MatchColumns.All], RowsAsync(own, cancel));
    }

    private async IAsyncEnumerable<object?[]> RowsAsync(
        List<OwnColumn> own,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = cancel };
        await foreach (var rows in list.ReadWholeAsync(cancel).Chunk(RowsAtOnce))
        {
            var matches = new Match[rows.Length];
            await Parallel.ForAsync(0, rows.Length, options, (at, _) =>
            {
                matches[at] = matcher.Match(layout.Read(rows[at]));
                return ValueTask.CompletedTask;
            });
            foreach (var (row, match) in rows.Zip(matches))
            {
                if (!row.IsBlank)
                {
                    _counts[(int)match.Verdict]++;
                    OnMatch(row, match);
                }

                yield return [.. own.Select(column => column.ValueIn(row)), .. MatchColumns.ValuesOf(match)];
            }
        }
    }
}
