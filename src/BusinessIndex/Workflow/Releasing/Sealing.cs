using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Tables;

namespace BusinessIndex.Releasing;

/// <param name="Tables">Each table's parts in scratch space, by its name in <see cref="Layout"/>.</param>
internal sealed record SealInput(
    RunReport Run,
    IReadOnlyDictionary<string, IReadOnlyList<string>> Tables,
    IReadOnlyDictionary<string, IReadOnlyList<string>> SourceFiles,
    string Rejects
)
{
    /// <summary>The linker's review list in scratch space, if it ran.</summary>
    public string? Review { get; init; }

    /// <summary>The parts whose checksums were taken ahead, by their paths in scratch space.</summary>
    public IReadOnlyList<SealedFile> Summed { get; init; } = [];

    /// <summary>The directory that serves. A new one has no parts yet: they are among the tables.</summary>
    public PostcodeDirectory? Postcodes { get; init; }
}

/// <summary>Makes a release whole and durable in its own folder, ready for the pointer to name it.</summary>
internal static class Sealing
{
    public static readonly Step<SealInput, Release> Seal = new("SealRelease", SealAsync);

    /// <summary>
    /// Gets tables on to the disk while the processor is busy, so that sealing has little to wait for.
    /// </summary>
    public static readonly Step<IReadOnlyList<string>, bool> FlushAhead = new("FlushAhead", FlushAheadAsync);

    /// <summary>Likewise takes their checksums while sifting and the joins leave a core idle.</summary>
    public static readonly Step<IReadOnlyList<string>, IReadOnlyList<SealedFile>> SumAhead = new(
        "ChecksumAhead",
        SumAheadAsync
    );

    /// <summary>Moves parts to a table's place: one as a file, several as a folder.</summary>
    public static Task<IReadOnlyList<SealedFile>> PlaceAsync(
        ILake lake,
        IReadOnlyList<string> parts,
        string table,
        CancellationToken cancel
    ) => PlaceAsync(lake, parts, table, summed: [], cancel);

    private static async Task<IReadOnlyList<SealedFile>> PlaceAsync(
        ILake lake,
        IReadOnlyList<string> parts,
        string table,
        Dictionary<string, SealedFile> summed,
        CancellationToken cancel
    )
    {
        var placed = new SealedFile[parts.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = 4, CancellationToken = cancel };
        await Parallel.ForAsync(0, parts.Count, options, async (index, stop) =>
        {
            var target = parts.Count == 1 ? table : $"{table}/part-{index:D5}.parquet";
            await lake.MoveOnceAsync(parts[index], target, stop);
            var file = summed.GetValueOrDefault(parts[index]) ?? await SealedFile.OfAsync(lake, target, stop);
            placed[index] = file with { Path = target };
        });
        return placed;
    }

    private static async Task<IReadOnlyList<SealedFile>> SumAheadAsync(
        Workspace workspace,
        IReadOnlyList<string> paths,
        CancellationToken cancel
    )
    {
        // On a disk this has one idle core to itself; over a network it mostly waits.
        var isLocal = paths.All(path => workspace.Lake.LocalPath(path) is not null);
        var options = new ParallelOptions { MaxDegreeOfParallelism = isLocal ? 1 : 8, CancellationToken = cancel };
        var summed = new SealedFile[paths.Count];
        await Parallel.ForAsync(0, paths.Count, options, async (index, stop) =>
            summed[index] = await SealedFile.OfAsync(workspace.Lake, paths[index], stop)
        );
        return summed;
    }

    private static async Task<bool> FlushAheadAsync(
        Workspace workspace,
        IReadOnlyList<string> paths,
        CancellationToken cancel
    )
    {
        foreach (var path in paths.Where(path => workspace.Lake.LocalPath(path) is not null))
        {
            // A thread of its own, since it only waits for the disk.
            await await Task.Factory.StartNew(
                () => workspace.Lake.FlushAsync(path, cancel),
                cancel,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }

        return true;
    }

    private static async Task<Release> SealAsync(Workspace workspace, SealInput input, CancellationToken cancel)
    {
        UnusedMemory.GiveBack();
        var lake = workspace.Lake;
        var run = input.Run;
        var folder = Layout.RunFolder(run.RunId);
        var summed = input.Summed.ToDictionary(file => file.Path);
        var placing = input.Tables.Select(table =>
            Task.Run(() => PlaceAsync(lake, table.Value, $"{folder}/{table.Key}", summed, cancel), cancel)
        );
        var tables = input.Tables.Keys.Zip(await Task.WhenAll(placing)).ToDictionary();
        var release = new Release(
            Layout.FormatVersion,
            run.RunId,
            run.Period,
            run.MatchedAgainst,
            run.Entries,
            tables,
            input.SourceFiles
        )
        {
            Postcodes = tables.TryGetValue(Layout.Postcodes, out var parts)
                ? input.Postcodes! with
                {
                    Parts = parts,
                }
                : input.Postcodes,
            JournalLines = run.Journal?.Lines ?? 0,
            Records =
            [
                .. await PlaceAsync(lake, [input.Rejects], $"{folder}/{Layout.Rejects}", cancel),
                .. await PlaceAsync(
                    lake,
                    input.Review is null ? [] : [input.Review],
                    $"{folder}/{Layout.Review}",
                    cancel
                ),
            ],
        };

        // A late second attempt must not put this early record over the run's final one.
        if (!await lake.ExistsAsync($"{folder}/{Layout.Manifest}", cancel))
        {
            await RunRecord.WriteAsync(lake, run with { Status = RunStatus.Published }, cancel);
            await lake.WriteDurablyAsync($"{folder}/{Layout.Manifest}", LakeJson.Serialize(release), cancel);
        }

        return release;
    }
}
