using BusinessIndex.Changes;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Tables;

namespace BusinessIndex.Queries;

/// <param name="Other">What it merged into, or split from.</param>
/// <param name="Columns">Those of its entry that changed.</param>
internal sealed record ListedChange(long Ubrn, string? Name, long? Other, string? OtherName, string[] Columns);

/// <summary>The businesses that one release changed in one way, in order of UBRN.</summary>
internal sealed class ChangeList(Shelf shelf, ReleasePointer pointer, Release release)
{
    private static readonly string[] Columns =
    [
        "Change",
        "Successor",
        "Parent",
        Reading.Ubrn,
        "BusinessName",
        "Columns",
    ];

    /// <param name="kind">The name of one of a run's counts, such as "births".</param>
    public async Task<List<ListedChange>> ReadAsync(string kind, int offset, int limit, CancellationToken cancel)
    {
        var rows = await RowsAsync(kind, offset, limit, cancel);
        var retired = rows.Where(row => row["BusinessName"] is null).Select(row => row.Key(Reading.Ubrn));
        var names = await LastNames.ReadAsync(
            shelf,
            pointer,
            retired.Concat(rows.Select(OtherOf).OfType<long>()),
            cancel
        );
        return rows.ConvertAll(row => new ListedChange(
            row.Key(Reading.Ubrn),
            Name: row["BusinessName"] ?? names.GetValueOrDefault(row.Key(Reading.Ubrn)),
            OtherOf(row),
            OtherName: OtherOf(row) is { } other ? names.GetValueOrDefault(other) : null,
            row.Items("Columns")
        ));
    }

    private static long? OtherOf(Row change) => change.Number("Successor") ?? change.Number("Parent");

    private static string? KindOf(string? change, bool hasOther) =>
        change switch
        {
            ChangeSchema.New => hasOther ? "splits" : "births",
            ChangeSchema.Retired => hasOther ? "merges" : "deaths",
            _ => change,
        };

    private async Task<List<Row>> RowsAsync(string kind, int offset, int limit, CancellationToken cancel)
    {
        await shelf.OpenAsync(release, Layout.Changes, cancel);
        var rows = new List<Row>();
        var passed = 0;
        await foreach (var batch in shelf.Lake.ReadAsync(release.Parts(Layout.Changes), Columns, cancel))
        {
            var changes = batch.Named("Change");
            var successors = batch.Named("Successor");
            var parents = batch.Named("Parent");
            for (var row = 0; row < changes.Rows && rows.Count < limit; row++)
            {
                var hasOther = !successors.IsNull(row) || !parents.IsNull(row);
                if (KindOf(changes.TextOrNull(row), hasOther) == kind && ++passed > offset)
                {
                    rows.Add(new Row(batch, row));
                }
            }

            if (rows.Count == limit)
            {
                break;
            }
        }

        return rows;
    }
}
