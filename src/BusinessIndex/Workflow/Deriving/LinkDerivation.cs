using BusinessIndex.Converting;
using BusinessIndex.Linking;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Steps;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Deriving;

/// <summary>Runs a SQL script to its end, and returns its outputs.</summary>
internal delegate Task<TablePaths> JobRunner(string script, TablePaths inputs);

/// <summary>Works out a delivery's links. This is workflow code, which a durable host replays.</summary>
internal sealed class LinkDerivation(IWorkflowHost host, string runId, ConvertedDelivery delivery, JobRunner runJob)
{
    /// <summary>
    /// Each scoring step first reads the counts of words, so it should have many records to go on with.
    /// </summary>
    private const int SeekersPerStep = 500_000;

    private readonly List<RecordPart> _parts = PartsOf(delivery);

    public static IReadOnlyList<Step> Steps { get; } =
    [
        KeptRulings.Carry,
        KeptRulings.Compare,
        Rulings.Check,
        Profiling.Profile,
        LastMonth.Read,
        Learning.Learn,
        Scoring.Score,
        Grouping.Group,
    ];

    public async Task<Grouped> RunAsync(string period, Release? current, RulingFiles rulings)
    {
        await host.CallAsync(Rulings.Check, rulings);

        var ids = new RecordIds(Count(ReferenceKind.Company), Count(ReferenceKind.Vat), Count(ReferenceKind.Paye));
        var profiled = await host.CallEachAsync(
            "Reading names",
            Profiling.Profile,
            [.. _parts.Select(part => new ProfilingInput(runId, period, ids, part))]
        );
        var lastMonth = await host.CallEachAsync(
            "Reading last month",
            LastMonth.Read,
            [.. RecordIds.Kinds.Select(kind => new LastMonthInput(runId, current, kind))]
        );

        host.Report(new StageProgress("Finding candidates", 0, 1));
        var outputs = await runJob(Candidates.Script, ByName([.. profiled, .. lastMonth]));
        var candidates = new Candidates(ids, outputs);
        var records = profiled.Select(tables => tables[ProfileTables.Records]).ToList();
        var claims = await ScoreAsync(candidates, records);

        host.Report(new StageProgress("Joining records into businesses", 0, 1));
        var input = new GroupingInput(runId, period, candidates, _parts, records, claims, rulings, current);
        return await host.CallAsync(Grouping.Group, input);
    }

    private static List<RecordPart> PartsOf(ConvertedDelivery delivery)
    {
        var parts = new List<RecordPart>();
        var firstId = 0;
        foreach (var kind in RecordIds.Kinds)
        {
            var source = RecordIds.SourceOf(kind).Name;
            foreach (var (_, part) in delivery.Partitions.Where(one => one.Partition.Source == source))
            {
                var rows = checked((int)(part.Rows - part.Rejects));
                parts.Add(new RecordPart(kind, firstId, rows, part.Facts, part.Details));
                firstId = checked(firstId + rows);
            }
        }

        return parts;
    }

    private static TablePaths ByName(IEnumerable<Dictionary<string, string>> written)
    {
        var tables = new TablePaths();
        foreach (var paths in written.SelectMany(step => step).GroupBy(table => table.Key, table => table.Value))
        {
            tables[paths.Key] = [.. paths];
        }

        return tables;
    }

    private int Count(ReferenceKind kind) => _parts.Where(part => part.Kind == kind).Sum(part => part.Rows);

    /// <param name="records">The records table of each part.</param>
    private async Task<List<ScoredClaims>> ScoreAsync(Candidates candidates, List<string> records)
    {
        var ids = candidates.Ids;
        var sought = RecordIds.Kinds.Where(ids.IsSought).ToList();
        var models = await host.CallEachAsync(
            "Learning likeness",
            Learning.Learn,
            sought.ConvertAll(among => new LearningInput(candidates, among))
        );
        var inputs = new List<ScoringInput>();
        foreach (var (among, model) in sought.Zip(models))
        {
            var slices = RecordIds.Kinds.Where(kind => kind > among).SelectMany(kind => Slice(kind, records));
            inputs.AddRange(slices.Select(seekers => new ScoringInput(runId, candidates, seekers, among, model)));
        }

        var paths = await host.CallEachAsync("Comparing records", Scoring.Score, inputs);
        return
        [
            .. inputs
                .Zip(paths)
                .GroupBy(one => (one.First.Among, ids.KindOf(one.First.Seekers.FirstId)), one => one.Second)
                .Select(parts => new ScoredClaims(parts.Key.Among, [.. parts])),
        ];
    }

    private IEnumerable<Seekers> Slice(ReferenceKind kind, List<string> records) =>
        _parts
            .Zip(records, (part, path) => (Part: part, Path: path))
            .Where(one => one.Part.Kind == kind && one.Part.Rows > 0)
            .GroupBy(one => one.Part.FirstId / SeekersPerStep)
            .Select(slice => new Seekers(
                slice.First().Part.FirstId,
                slice.Sum(one => one.Part.Rows),
                [.. slice.Select(one => one.Path)]
            ));
}
