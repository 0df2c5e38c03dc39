using BusinessIndex.Deliveries;
using BusinessIndex.Dialects;
using BusinessIndex.Runs;
using BusinessIndex.Sources;
using BusinessIndex.Steps;
using BusinessIndex.Values;

namespace BusinessIndex.Converting;

/// <summary>A text that is not all there.</summary>
/// <param name="Finding">A sentence that names the file and the line.</param>
internal sealed record CutFile(string Source, string Finding);

/// <summary>
/// The workflow's view of a delivery once every partition is Parquet. Everything is in delivery order, and a source
/// that did not come has no parts.
/// </summary>
/// <param name="gathered">The links, if any came as rows of clusters.</param>
internal sealed class ConvertedDelivery(
    IReadOnlyList<SurveyedFile> files,
    IReadOnlyList<ConvertedPartition> partitions,
    GatheredLinks? gathered = null,
    GatheredPostcodes? postcodes = null
)
{
    public IReadOnlyList<ConvertedPartition> Partitions => partitions;

    /// <summary>Null unless the delivery brought a directory that the lake does not have.</summary>
    public GatheredPostcodes? Postcodes => postcodes;

    /// <summary>The size of the text that the engine will join, unzipped.</summary>
    public long Bytes =>
        files.Except(FilesOf(Source.Postcodes)).SelectMany(file => file.Texts).Sum(text => text.Stretches[^1].End);

    /// <summary>The files that the release will keep.</summary>
    public IReadOnlyList<string> KeptParts =>
        [
            .. Source
                .AllAndRulings.Where(source => source.Table is not null)
                .SelectMany(source => Details(source).Concat(Facts(source))),
        ];

    public IEnumerable<string> Warnings =>
        PartitionRounds
            .ByText(partitions)
            .SelectMany(WarningsOfText)
            .Concat(gathered?.Warnings ?? [])
            .Concat(postcodes?.Warnings ?? []);

    /// <summary>The texts that have a hole, or end in the middle of a row or link.</summary>
    public IReadOnlyList<CutFile> CutShort =>
        [
            .. from file in files
            from text in file.Texts
            where text.Hole is not null
            select new CutFile(file.Source, $"{text.File.Name} {text.Hole}."),
            .. from one in partitions
            where one.Part.CutLine > 0
            select new CutFile(
                one.Partition.Source,
                $"{one.Partition.File.Name} ends in the middle of line {one.Part.CutLine}."
            ),
        ];

    public static async Task<ConvertedDelivery> ConvertAsync(
        IWorkflowHost host,
        string runId,
        IReadOnlyList<SurveyedFile> files,
        bool keepEmptyLinks = false
    )
    {
        Survey.RequireEveryPart(files);
        var partitions = files
            .GroupBy(file => file.Source)
            .SelectMany(source => PartitionsOf(runId, source))
            .Select(partition => partition with { KeepsEmptyLinks = keepEmptyLinks })
            .ToList();

        var converted = await PartitionRounds.ConvertAsync(host, partitions);
        var delivery = new ConvertedDelivery(files, converted);
        var clusters = await delivery.GatherClustersAsync(host, runId);
        return new ConvertedDelivery(files, converted, clusters, await delivery.GatherPostcodesAsync(host, runId));
    }

    /// <summary>This delivery, which has no links, and links that the run wrote to the lake as JSON Lines.</summary>
    public async Task<ConvertedDelivery> WithLinksAsync(
        IWorkflowHost host,
        string runId,
        IReadOnlyList<string> lakePaths
    )
    {
        var inputs = lakePaths.Select((path, index) => SurveyInput.OfDerivedLinks(runId, path, index + 1));
        var surveyed = await host.CallEachAsync("Surveying", Survey.File, [.. inputs]);
        var links = await ConvertAsync(host, runId, surveyed);
        return new ConvertedDelivery(
            [.. files, .. surveyed],
            [.. partitions, .. links.Partitions],
            postcodes: postcodes
        );
    }

    public static string Describe(TextFile text, long seq)
    {
        var unit = text.Format is TextFormat.Json or TextFormat.KeyedJson ? "link" : "line";
        return $"{text.Name} {unit} {Place.Line(seq)}";
    }

    /// <summary>A row's file and line, from its <see cref="Place"/>.</summary>
    public string Describe(Source source, long seq) => Describe(Texts(source)[Place.File(seq)], seq);

    public bool Has(Source source) => FilesOf(source).Any();

    public IReadOnlyList<string> Details(Source source) => [.. PartsOf(source).Select(part => part.Details)];

    public IReadOnlyList<string> Facts(Source source) =>
        GatheredOf(source) is { } links ? [links.Links] : [.. PartsOf(source).Select(part => part.Facts)];

    public IReadOnlyList<TextFile> Texts(Source source) =>
        [.. FilesOf(source).SelectMany(file => file.Texts).Select(text => text.File)];

    public IReadOnlyList<string> NamesOf(Source source) => [.. Texts(source).Select(text => text.Name)];

    /// <summary>
    /// For each column that entries use, how many rows give a value that can be read. Rows that repeat a key count
    /// too, so the whole is the rows read less those set aside.
    /// </summary>
    public IReadOnlyDictionary<string, long> Filled(Source source) =>
        PartsOf(source)
            .SelectMany(part => part.Filled)
            .GroupBy(column => column.Key)
            .ToDictionary(column => column.Key, column => column.Sum(part => part.Value));

    /// <summary>The five sources of every run, and the others if they came.</summary>
    public Dictionary<string, SourceReport> Reports(IReadOnlyDictionary<string, long>? duplicates = null)
    {
        var sources = Source.Known.Where(source => Source.All.Contains(source) || Has(source));
        return sources.ToDictionary(
            source => source.Name,
            source => Report(source, duplicates?.GetValueOrDefault(source.Name) ?? 0)
        );
    }

    private static IEnumerable<Partition> PartitionsOf(string runId, IGrouping<string, SurveyedFile> source)
    {
        var texts = source.SelectMany(file => file.Texts).ToList();
        var columns = texts
            .SelectMany(text => Header.ColumnNames(text.File.Headings))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            // The directory's text is not kept, and a table needs one column.
            .Take(source.Key == Source.Postcodes.Name ? 1 : int.MaxValue)
            .ToList();
        foreach (var (index, text) in texts.Index())
        {
            foreach (var stretch in text.Stretches)
            {
                yield return new Partition(runId, source.Key, index, text.File, stretch, columns);
            }
        }
    }

    private static IEnumerable<string> WarningsOfText(IEnumerable<ConvertedPartition> parts)
    {
        var source = parts.First().Partition.Source;
        var text = parts.First().Partition.File;
        if (text.Format == TextFormat.Csv && parts.All(one => one.Part.Rows == 0))
        {
            var wanted = source == Source.Rulings.Name ? "rulings" : "rows";
            return FileNames.IsWorkersPart(text.Name) ? [] : [$"{source}: {text.Name} has a header but no {wanted}."];
        }

        var evidence = PartitionRounds.EvidenceOf(parts);
        return parts
            .SelectMany(one => one.Part.Findings)
            .Where(finding => !IsSettled(finding, evidence))
            .GroupBy(finding => finding.What)
            .OrderBy(kind => kind.Key, StringComparer.Ordinal)
            .Select(kind => kind.First() with { Count = kind.Sum(finding => finding.Count) })
            .Select(finding => finding.Describe($"{source}: {text.Name} line {finding.Line}"));
    }

    /// <summary>Whether the rest of the file has removed a doubt that one value raised.</summary>
    private static bool IsSettled(Finding finding, Evidence evidence)
    {
        return (Says(IndustryCodes.MayLackZero) && evidence[Clue.IndustryKeptZero] > 0)
            || (
                Says(DateReadings.MayBeMonthFirst) && evidence[Clue.DayFirstOnly] + evidence[Clue.QuarterIfDayFirst] > 0
            );

        bool Says(string doubt) => finding.What.EndsWith(doubt, StringComparison.Ordinal);
    }

    private async Task<GatheredLinks?> GatherClustersAsync(IWorkflowHost host, string runId)
    {
        if (PartitionRounds.EvidenceOf(partitions)[Clue.ClusterRow] == 0)
        {
            return null;
        }

        var input = new ClusterInput(runId, Facts(Source.Links), Details(Source.Links), NamesOf(Source.Links));
        return await host.CallAsync(ClusterGathering.Gather, input);
    }

    private async Task<GatheredPostcodes?> GatherPostcodesAsync(IWorkflowHost host, string runId)
    {
        var source = Source.Postcodes;
        if (!Has(source))
        {
            return null;
        }

        // It would serve every later month, so it is not left to a gate, which can be accepted.
        if (CutShort.FirstOrDefault(file => file.Source == source.Name) is { } cut)
        {
            throw BiException.Refused($"{source.Name}: {cut.Finding} Download the postcode directory again.");
        }

        var names = FilesOf(source).SelectMany(file => file.Authorities).DistinctBy(name => name.Key).ToDictionary();
        return await host.CallAsync(
            PostcodeGathering.Gather,
            new PostcodeInput(runId, Facts(source), NamesOf(source), names)
        );
    }

    private SourceReport Report(Source source, long repeated)
    {
        repeated = source == Source.Postcodes ? postcodes!.Duplicates : repeated;

        // The rows of one cluster count as one link.
        var read = PartsOf(source).Sum(part => part.Rows) - (GatheredOf(source)?.Absorbed ?? 0);
        var rejected = PartsOf(source).Sum(part => part.Rejects);
        var delivered = FilesOf(source).Where(file => !file.IsDerived).Select(file => file.Report);
        return new SourceReport(read, read - rejected - repeated, rejected, repeated, [.. delivered]);
    }

    private GatheredLinks? GatheredOf(Source source) => source == Source.Links ? gathered : null;

    private IEnumerable<SurveyedFile> FilesOf(Source source) => files.Where(file => file.Source == source.Name);

    private IEnumerable<ConvertedPart> PartsOf(Source source) =>
        partitions.Where(one => one.Partition.Source == source.Name).Select(one => one.Part);
}
