using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Sql;
using BusinessIndex.Steps;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Ubrns;

/// <param name="Delivered">This month's packed links.</param>
/// <param name="Live">The current release's links.</param>
/// <param name="Facts">The parts of every source's facts, which must fit in memory too.</param>
internal sealed record SiftInput(
    string RunId,
    string Engine,
    IReadOnlyList<string> Delivered,
    IReadOnlyList<string> Live,
    IReadOnlyList<string> Facts
);

/// <summary>The links of both months that the joins must see, and those that were settled without them.</summary>
/// <param name="InMemory">
/// The month is small enough to settle its quiet links, and look up its records, in memory.
/// </param>
/// <param name="Delivered">The <see cref="LinkTables"/>. If nothing was settled, a step for each part makes them.</param>
internal sealed record Sifted(bool InMemory, TablePaths Delivered, FlatLinks Live)
{
    /// <summary>In order of UBRN, with the columns of both <c>fates</c> and <c>businesses</c> in build.sql.</summary>
    public IReadOnlyList<string> Quiet { get; init; } = [];

    public IReadOnlyDictionary<ReferenceKind, long> QuietReferences { get; init; } =
        new Dictionary<ReferenceKind, long>();

    public bool SettledNothing() => Quiet.Count == 0;
}

/// <summary>Takes the <see cref="QuietLinks"/> out of a month, if it fits in memory. It changes no result.</summary>
internal sealed class Sifting(ILake lake, SiftInput input, CancellationToken cancel)
{
    public static readonly Step<SiftInput, Sifted> Sift = new("SiftLinks", SiftAsync);

    /// <summary>What the tables may take of memory-limit. Indexes, buffers and the runtime need the rest.</summary>
    private const double ShareOfMemory = 0.6;

    /// <summary>A delivered reference has a hash slot beside its text, and a live one is compressed on disk.</summary>
    private const int HeldPerStoredByte = 2;
    private const int BytesPerLink = 24;

    private static readonly Field[] QuietFields =
    [
        Field.Number("ubrn"),
        Field.Number("rule"),
        Field.Number("kin"),
        Field.Text("record"),
    ];

    /// <summary>The most bytes of tables that are held in memory.</summary>
    public static long RoomIn(long memoryLimit) => Math.Min(TextStore.MostBytes, (long)(ShareOfMemory * memoryLimit));

    private static async Task<Sifted> SiftAsync(Workspace workspace, SiftInput input, CancellationToken cancel)
    {
        var sifting = new Sifting(workspace.Lake, input, cancel);

        // A cluster, and an engine that is being watched to prove one, get the whole month.
        var isOurs = input.Engine == SqlJobs.Embedded && workspace.Embedded(workspace) is EmbeddedEngine;
        var inMemory = isOurs && await sifting.FitsAsync(workspace.Settings);
        if (inMemory && await workspace.Lake.CountRowsAsync(input.Live, cancel) > 0)
        {
            return await sifting.SettleQuietLinksAsync();
        }

        return new Sifted(inMemory, Delivered: [], await sifting.FlattenAllAsync());
    }

    private async Task<bool> FitsAsync(Settings settings)
    {
        string[] bothMonths = [.. input.Delivered, .. input.Live];
        var rows = await lake.CountRowsAsync(bothMonths, cancel);
        var links = (HeldPerStoredByte * await BytesOfAsync(bothMonths)) + (BytesPerLink * rows);
        return Math.Max(links, await BytesOfAsync(input.Facts)) <= RoomIn(LoadSettings.MemoryOf(settings));
    }

    private async Task<long> BytesOfAsync(IReadOnlyList<string> parts)
    {
        var listings = await Task.WhenAll(parts.Select(part => lake.ListAsync(part, cancel)));
        return listings.SelectMany(files => files).Sum(file => file.Bytes);
    }

    private Task<FlatLinks> FlattenAllAsync() =>
        FlatLinks.WriteAsync(
            lake,
            input.RunId,
            async table =>
            {
                await using var rows = await LinkCursor.OpenAsync(lake, input.Live, cancel);
                for (; rows.HasRow; await rows.NextAsync())
                {
                    table.AddLive(rows.Ubrn, rows.ReadContents());
                }
            },
            cancel
        );

    private async Task<Sifted> SettleQuietLinksAsync()
    {
        var readingLive = Task.Run(() => LiveLinks.ReadAsync(lake, input.Live, cancel), cancel);
        var readingDelivered = Task.Run(ReadDeliveredAsync, cancel);
        await Task.WhenAll(readingLive, readingDelivered);
        var live = await readingLive;
        var (delivered, holders) = await readingDelivered;
        var quiet = QuietLinks.Find(live, delivered, holders);

        var quietPath = Layout.NewAttempt(input.RunId, "quiet") + ".parquet";
        var counting = Task.Run(() => WriteQuietAsync(quietPath, live, quiet), cancel);
        var otherLive = Task.Run(() => WriteOtherLiveAsync(live, quiet), cancel);
        var otherDelivered = Task.Run(() => WriteOtherDeliveredAsync(delivered, quiet), cancel);
        await Task.WhenAll(counting, otherLive, otherDelivered);
        return new Sifted(InMemory: true, await otherDelivered, await otherLive)
        {
            Quiet = [quietPath],
            QuietReferences = await counting,
        };
    }

    private async Task<HeldLinks> ReadDeliveredAsync()
    {
        var delivered = await DeliveredLinks.ReadAsync(lake, input.Delivered, cancel);
        return new HeldLinks(delivered, new ReferenceHolders(delivered.Contents));
    }

    /// <summary>Returns how many references of each kind they hold.</summary>
    private async Task<Dictionary<ReferenceKind, long>> WriteQuietAsync(string path, LiveLinks live, QuietLinks quiet)
    {
        var references = new long[(int)ReferenceKind.Paye + 1];
        await TableWriter.WriteAsync(lake, path, QuietFields, TableStyle.Fast, Fill, cancel);
        return Enum.GetValues<ReferenceKind>().ToDictionary(kind => kind, kind => references[(int)kind]);

        Task Fill(TableWriter table)
        {
            var ubrns = table.ColumnNamed("ubrn");
            var rules = table.ColumnNamed("rule");
            var kin = table.ColumnNamed("kin");
            var records = table.ColumnNamed("record");
            for (var position = 0; position < live.Count; position++)
            {
                if (!quiet.IsQuietLive(position))
                {
                    continue;
                }

                ubrns.AddNumber(live.Ubrns[position]);
                rules.AddNumber((long)quiet.RuleOf(position));
                kin.AddRow();
                records.AddText(live.Contents[position]);
                table.EndRow();
                for (var link = new PackedLink(live.Contents[position]); link.Next(); )
                {
                    references[(int)link.Kind]++;
                }
            }

            return Task.CompletedTask;
        }
    }

    private Task<FlatLinks> WriteOtherLiveAsync(LiveLinks live, QuietLinks quiet) =>
        FlatLinks.WriteAsync(
            lake,
            input.RunId,
            table =>
            {
                foreach (var position in quiet.OtherLive())
                {
                    table.AddLive(live.Ubrns[position], live.Contents[position]);
                }

                return Task.CompletedTask;
            },
            cancel
        );

    private Task<TablePaths> WriteOtherDeliveredAsync(DeliveredLinks delivered, QuietLinks quiet) =>
        LinkTables.WriteAsync(
            lake,
            input.RunId,
            tables =>
            {
                foreach (var position in quiet.OtherDelivered())
                {
                    delivered.CopyTo(tables, position);
                }

                return Task.CompletedTask;
            },
            cancel
        );

    private sealed record HeldLinks(DeliveredLinks Links, ReferenceHolders Holders);
}
