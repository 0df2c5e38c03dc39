using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BusinessIndex.Converting;

/// <param name="Duplicates">
/// The output of build.sql, and <paramref name="RepeatedLinks"/> of match.sql; none if the run never got there.
/// </param>
internal sealed record RejectListingInput(
    string RunId,
    IReadOnlyList<ConvertedPartition> Partitions,
    IReadOnlyList<string> Duplicates,
    IReadOnlyList<string> RepeatedLinks
);

/// <summary>A written rejects.csv: the rows set aside, then the duplicates.</summary>
internal sealed record RejectListing(string Path, IReadOnlyList<RejectGroup> Groups)
{
    public static readonly Step<RejectListingInput, RejectListing> Write = new("ListRejects", WriteAsync);

    /// <summary>Of duplicates that came in two files, or with other values.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Dictionary<string, long> Duplicates() =>
        Groups
            .Where(group => group.Reason == RejectReasons.Duplicate)
            .ToDictionary(group => group.Source, group => group.Count);

    private static async Task<RejectListing> WriteAsync(
        Workspace workspace,
        RejectListingInput input,
        CancellationToken cancel
    )
    {
        var lake = workspace.Lake;
        var path = Layout.NewAttempt(input.RunId, "rejects") + ".csv";
        var overlaps = new Overlaps();
        var groups = await RejectsFile.WriteAsync(lake, path, FillAsync, cancel);
        return new RejectListing(path, groups) { Warnings = [.. overlaps.Warnings] };

        async Task FillAsync(RejectsFile file)
        {
            foreach (var converted in input.Partitions)
            {
                await AddRejectsAsync(lake, file, converted, cancel);
            }

            var duplicates = new DuplicateRows(workspace, input.Partitions, file, overlaps, cancel);
            await duplicates.AddRecordsAsync(input.Duplicates);
            await duplicates.AddLinksAsync(input.RepeatedLinks);
        }
    }

    private static async Task AddRejectsAsync(
        ILake lake,
        RejectsFile file,
        ConvertedPartition converted,
        CancellationToken cancel
    )
    {
        foreach (var rejects in converted.Part.RejectFiles)
        {
            foreach (var row in await RejectLog.ReadAsync(lake, rejects, cancel))
            {
                file.Add(converted.Partition.Source, converted.Partition.File.Name, row);
            }
        }
    }
}
