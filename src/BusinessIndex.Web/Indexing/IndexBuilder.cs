using System.IO.Hashing;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Sql;
using BusinessIndex.Tables;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Indexing;

/// <summary>
/// Writes all of an index but its facets, in one pass over a table of entries. Each thread takes a stretch of rows.
/// </summary>
internal sealed class IndexBuilder(Workspace workspace, IndexFolder folder, Action<StageProgress> report)
{
    private const string Stage = "Indexing";

    /// <summary>With fewer, so much would be indexed twice that searches would slow down.</summary>
    private const double LeastShareKept = 0.75;

    private const int GroupsSampled = 8;

    private int _groupsDone;
    private int _groups;

    /// <summary>About as many as fit Lucene's buffer, so that a shard is one segment.</summary>
    public int RowsPerShard { get; init; } = 1_800_000;

    public required int Threads { get; init; }

    /// <summary>An index of another release, whose documents are used again if most of them still hold.</summary>
    public IndexFolder? Earlier { get; init; }

    public async Task BuildAsync(IReadOnlyList<string> parts, CancellationToken cancel)
    {
        var groups = await PlanAsync(parts, cancel);
        _groups = groups.Count;
        report(new StageProgress(Stage, Done: 0, _groups));
        var rows = new RowValues(groups.Sum(group => group.Rows));
        var kept = TakeBase(groups, cancel);
        var target = kept is null ? folder.Base : folder.Patch;

        // Every thread gets as many shards. A patch is small, so one each will do.
        var rounds = kept is null ? 1 + (rows.Ubrns.Length / RowsPerShard / Threads) : 1;
        var shards = groups
            .Chunk(Math.Max(1, (int)Math.Ceiling((double)groups.Count / rounds / Threads)))
            .DefaultIfEmpty([])
            .ToList();
        using var temp = new TempFolder(folder.Root);
        using var words = new WordGatherer();
        var values = shards.ConvertAll(_ => WholeValues.Fields.Select(_ => temp.NewPath()).ToArray());
        var options = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = cancel };
        await Parallel.ForAsync(0, shards.Count, options, async (number, stop) =>
            await OnOwnThread(() => WriteShard(number, stop))
        );
        await Task.WhenAll(OnOwnThread(SortWholeValues), OnOwnThread(WriteArrays));
        await OnOwnThread(target.Seal);

        void WriteShard(int number, CancellationToken stop)
        {
            var shard = Directory.CreateDirectory(target.Shard(number)).FullName;
            using (var files = new ShardFiles(shard, folder.Names(number), values[number]))
            {
                LuceneWriter.Write(shard, lucene =>
                {
                    using var documents = new DocumentWriter(lucene);
                    Fill(new ShardWriter(rows, kept, documents, files, words), shards[number], stop);
                });
                files.Finish();
            }

            new IndexFolder(shard).Seal();

            // Left to itself, the collector lets the buffers of several finished shards pile up.
            GC.Collect();
        }

        void SortWholeValues()
        {
            using var database = new DuckDb(workspace.Settings, temp, cancel);
            database.Execute($"SET threads = {Threads}");
            WholeValues.Write(target, database, field => values.Select(ofShard => ofShard[field]));
        }

        void WriteArrays()
        {
            words.Write(folder);
            rows.Write(folder, kept);
            if (kept is null)
            {
                BaseShards.Finish(folder, rows.Hashes);
            }
        }
    }

    // A server that is answering meanwhile needs its pool.
    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private async Task<List<RowGroup>> PlanAsync(IReadOnlyList<string> parts, CancellationToken cancel)
    {
        var groups = new List<RowGroup>();
        var rows = 0;
        foreach (var part in parts)
        {
            using var file = new TableFile(await workspace.Lake.OpenReadAsync(part, cancel));
            for (var number = 0; number < file.RowGroups; number++)
            {
                using var group = file.Parquet.RowGroup(number);
                groups.Add(new RowGroup(part, number, rows, (int)group.MetaData.NumRows));
                rows += groups[^1].Rows;
            }
        }

        return groups;
    }

    private BaseShards? TakeBase(List<RowGroup> groups, CancellationToken cancel)
    {
        if (Earlier is null || BaseShards.TryCopy(Earlier.Base, folder.Base) is not { } kept)
        {
            return null;
        }

        var entry = new StoredEntry();
        var sample =
            from stretch in groups.Chunk(1 + (groups.Count / GroupsSampled))
            from batch in Read(stretch[^1], cancel).Take(1)
            from row in Enumerable.Range(0, batch[0].Rows)
            let hash = XxHash3.HashToUInt64(entry.Write(batch.AsSpan(..^1), row))
            select kept.Find(batch[^1].Number(row), hash) == BaseShards.NoDocument ? 0 : 1;
        if (sample.DefaultIfEmpty().Average() >= LeastShareKept)
        {
            return kept;
        }

        Directory.Delete(folder.Base.Root, recursive: true);
        return null;
    }

    private IEnumerable<Column[]> Read(RowGroup group, CancellationToken cancel)
    {
        using var file = TableFile.Frugal(workspace.Lake.OpenReadAsync(group.Part, cancel).GetAwaiter().GetResult());
        foreach (var batch in file.Read(ShardWriter.Fields, [group.Number]))
        {
            cancel.ThrowIfCancellationRequested();
            yield return batch;
        }
    }

    private void Fill(ShardWriter writer, RowGroup[] groups, CancellationToken cancel)
    {
        foreach (var group in groups)
        {
            var firstRow = group.FirstRow;
            foreach (var batch in Read(group, cancel))
            {
                writer.Add(batch, firstRow);
                firstRow += batch[0].Rows;
            }

            report(new StageProgress(Stage, Interlocked.Increment(ref _groupsDone), _groups));
        }
    }

    private sealed record RowGroup(string Part, int Number, int FirstRow, int Rows);
}
