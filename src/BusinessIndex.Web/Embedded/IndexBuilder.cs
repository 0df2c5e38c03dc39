using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Web.Searching;
using Lucene.Net.Index;
using Lucene.Net.Search.Similarities;
using Lucene.Net.Store;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Embedded;

/// <summary>
/// Writes the index of a table of entries. Each thread fills a shard with consecutive rows and nothing is merged,
/// so a document's number is its row's.
/// </summary>
internal sealed class IndexBuilder(
    ILake lake,
    IndexFolder folder,
    IReadOnlyList<Facet> facets,
    Action<StageProgress> report
)
{
    private const string Stage = "Indexing";
    private const int BufferMegabytes = 160;

    private readonly List<FacetColumnWriter> _facets =
    [
        .. facets.Select(facet => new FacetColumnWriter(folder, facet)),
    ];
    private int _groupsDone;
    private int _groups;

    /// <summary>About as many as fit the buffer, so that a shard is one segment.</summary>
    public int RowsPerShard { get; init; } = 450_000;

    public required int Threads { get; init; }

    public async Task BuildAsync(IReadOnlyList<string> parts, CancellationToken cancel)
    {
        var shards = await PlanAsync(parts, cancel);
        _groups = shards.Sum(shard => shard.Count);
        report(new StageProgress(Stage, Done: 0, _groups));

        // A table without rows leaves these files empty.
        foreach (var path in facets.Select(folder.FacetOptions).Append(folder.Summaries))
        {
            await File.WriteAllBytesAsync(path, [], cancel);
        }

        var options = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = cancel };
        await Parallel.ForAsync(0, shards.Count, options, async (number, stop) =>
            await OnOwnThread(() => WriteShard(number, shards[number], stop))
        );

        _facets.ForEach(facet => facet.Finish());
        await OnOwnThread(WriteSpellingDictionary);
        folder.Seal();
    }

    // A server that is answering meanwhile needs its pool.
    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void Write(string path, MergePolicy merging, Action<IndexWriter> fill)
    {
        using var directory = new MMapDirectory(new DirectoryInfo(path), NoLockFactory.GetNoLockFactory());
        var config = new IndexWriterConfig(LuceneVersion.LUCENE_48, analyzer: null)
        {
            RAMBufferSizeMB = BufferMegabytes,
            MergePolicy = merging,
            MergeScheduler = new SerialMergeScheduler(),
            UseCompoundFile = false,
            Similarity = new BM25Similarity(),
        };
        var writer = new IndexWriter(directory, config);
        try
        {
            fill(writer);
            writer.Commit();
        }
        finally
        {
            // Disposing would first write out all that a cancelled build had buffered.
            writer.Rollback();
        }
    }

    private async Task<List<List<RowGroup>>> PlanAsync(IReadOnlyList<string> parts, CancellationToken cancel)
    {
        var shards = new List<List<RowGroup>>();
        var rows = 0L;
        foreach (var part in parts)
        {
            using var file = new TableFile(await lake.OpenReadAsync(part, cancel));
            for (var number = 0; number < file.RowGroups; number++)
            {
                using var group = file.Parquet.RowGroup(number);
                var end = rows + group.MetaData.NumRows;
                if (shards.Count == 0 || end - shards[^1][0].FirstRow > RowsPerShard)
                {
                    shards.Add([]);
                }

                shards[^1].Add(new RowGroup(part, number, rows));
                rows = end;
            }
        }

        return shards;
    }

    private void WriteShard(int number, List<RowGroup> groups, CancellationToken cancel)
    {
        Write(folder.Shard(number), NoMergePolicy.NO_COMPOUND_FILES, writer =>
            groups.ForEach(group => WriteGroup(writer, group, cancel))
        );

        // Left to itself, the collector lets the buffers of several finished shards pile up.
        GC.Collect();
    }

    private void WriteGroup(IndexWriter writer, RowGroup group, CancellationToken cancel)
    {
        using var maker = new DocumentMaker();
        using var file = TableFile.Frugal(lake.OpenReadAsync(group.Part, cancel).GetAwaiter().GetResult());
        var firstRow = group.FirstRow;
        foreach (var batch in file.Read(EntrySchema.Fields, [group.Number]))
        {
            cancel.ThrowIfCancellationRequested();
            var summaries = new DocumentSummary[batch[0].Rows];
            for (var row = 0; row < summaries.Length; row++)
            {
                writer.AddDocument(maker.DocumentOf(batch, row));
                summaries[row] = maker.SummaryOf(batch, row);
            }

            MappedArray.WritePart(folder.Summaries, firstRow, summaries);
            _facets.ForEach(facet => facet.WritePart(firstRow, batch));
            firstRow += summaries.Length;
        }

        report(new StageProgress(Stage, Interlocked.Increment(ref _groupsDone), _groups));
    }

    private void WriteSpellingDictionary()
    {
        using var index = folder.OpenShards();
        Write(folder.Words, new TieredMergePolicy(), writer => SpellingDictionary.Write(index, writer));
    }

    private sealed record RowGroup(string Part, int Number, long FirstRow);
}
