using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

/// <summary>The tables from which rule 5 gives numbers back.</summary>
/// <param name="live">The current release's links.</param>
internal sealed class Returnable(ILake lake, string runId, IReadOnlyList<string> live, CancellationToken cancel)
{
    private static readonly Field[] RedoneFields = [Field.Number("ubrn"), Field.Text("contents")];

    private NumberSet? _liveUbrns;

    /// <summary>Every last link of every retired UBRN.</summary>
    public Task<FlatLinks> FlattenAsync(IReadOnlyList<string> retired, IReadOnlyList<string> undone) =>
        FlatLinks.WriteAsync(
            lake,
            runId,
            async table =>
            {
                await using var rows = await LinkCursor.OpenAsync(lake, retired, cancel);
                for (; rows.HasRow; await rows.NextAsync())
                {
                    table.AddRetired(rows.Ubrn, rows.ReadContents());
                }

                await EachNotLiveAsync(undone, row => table.AddRetired(row.Ubrn, row.ReadContents()));
            },
            cancel
        );

    /// <summary>What the undone release that this run repeats gave to the numbers that are not live now.</summary>
    public async Task<string> WriteRedoneAsync(IReadOnlyList<string> links)
    {
        var path = Layout.NewAttempt(runId, "redone") + ".parquet";
        await TableWriter.WriteAsync(lake, path, RedoneFields, FillAsync, cancel);
        return path;

        Task FillAsync(TableWriter table)
        {
            var ubrns = table.ColumnNamed("ubrn");
            var contents = table.ColumnNamed("contents");
            return EachNotLiveAsync(links, row =>
            {
                ubrns.AddNumber(row.Ubrn);
                contents.AddText(row.ReadContents());
                table.EndRow();
            });
        }
    }

    private async Task EachNotLiveAsync(IReadOnlyList<string> links, Action<LinkCursor> visit)
    {
        await using var rows = await LinkCursor.OpenAsync(lake, links, cancel);
        for (; rows.HasRow; await rows.NextAsync())
        {
            _liveUbrns ??= await NumberSet.ReadAsync(lake, live, "UBRN", cancel);
            if (!_liveUbrns.Contains(rows.Ubrn))
            {
                visit(rows);
            }
        }
    }
}
