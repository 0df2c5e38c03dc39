using BusinessIndex.Deliveries;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Converting;

/// <summary>SQL knows only the duplicates' places, so the partitions that have any are read again for their text.</summary>
internal sealed class DuplicateRows(
    Workspace workspace,
    IReadOnlyList<ConvertedPartition> converted,
    RejectsFile file,
    Overlaps overlaps,
    CancellationToken cancel
)
{
    private static readonly string[] Places = ["seq", "first_seq"];

    private readonly ILookup<string, Partition> _bySource = converted.ToLookup(
        one => one.Partition.Source,
        one => one.Partition
    );

    public async Task AddRecordsAsync(IReadOnlyList<string> table)
    {
        await using var places = await RowCursor.OpenAsync(
            workspace.Lake,
            table,
            [.. Places, "source", "differs"],
            cancel
        );
        await AddAsync(places, sourceOfRow: () => places.Text("source")!, differs: () => places.Number("differs") == 1);
    }

    public async Task AddLinksAsync(IReadOnlyList<string> table)
    {
        await using var places = await RowCursor.OpenAsync(workspace.Lake, table, Places, cancel);
        await AddAsync(places, sourceOfRow: () => Source.Links.Name, differs: () => false);
    }

    private async Task AddAsync(RowCursor places, Func<string> sourceOfRow, Func<bool> differs)
    {
        while (places.HasRow)
        {
            var source = sourceOfRow();
            var wanted = places.Number("seq");
            if (!_bySource.Contains(source))
            {
                // The lookup was carried over, and its duplicates were listed in its own month.
                await places.NextAsync();
                continue;
            }

            var partitions = _bySource[source].ToList();
            var texts = partitions.DistinctBy(one => one.FileIndex).ToDictionary(one => one.FileIndex, one => one.File);
            var partition = partitions.Last(one => Place.Of(one.FileIndex, one.Stretch.FirstLine) <= wanted);
            await using var stream = await partition.File.OpenAsync(workspace, cancel);
            var reader = partition.File.Read(stream, partition.Stretch);
            var found = false;
            while (places.HasRow && Place.File(places.Number("seq")) == partition.FileIndex && reader.Read())
            {
                if (places.Number("seq") == Place.Of(partition.FileIndex, reader.Position) && sourceOfRow() == source)
                {
                    var firstSeq = places.Number("first_seq");
                    var firstText = texts[Place.File(firstSeq)];
                    var first = ConvertedDelivery.Describe(firstText, firstSeq);
                    file.Add(
                        source,
                        partition.File.Name,
                        RejectedRow.Of(reader, RejectReasons.Duplicate, $"{first} counts")
                    );
                    overlaps.Add(source, partition.File.Name, reader.Line, firstText.Name, differs());
                    found = true;
                    await places.NextAsync();
                }
            }

            await partition.File.RequireUnchangedAsync(workspace, cancel);
            if (!found)
            {
                throw Audit.Broken(
                    $"{ConvertedDelivery.Describe(partition.File, wanted)} was found to be a duplicate, "
                        + "but no row starts there"
                );
            }
        }
    }
}
