using BusinessIndex.Deliveries;
using BusinessIndex.Dialects;
using BusinessIndex.Lakes;
using BusinessIndex.Links;
using BusinessIndex.Runs;
using BusinessIndex.Sources;
using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Converting;

/// <summary>The lake paths of what a partition became.</summary>
/// <param name="Details">A CSV source's every column as text, or the clusters to which rows of links belong.</param>
internal sealed record ConvertedPart(
    string Details,
    string Facts,
    IReadOnlyList<string> RejectFiles,
    long Rows,
    long Rejects,
    IReadOnlyList<Finding> Findings
) : ICountsRows
{
    /// <summary>How many of the rows that were kept give each column that entries use.</summary>
    public IReadOnlyDictionary<string, long> Filled { get; init; } = new Dictionary<string, long>();

    /// <summary>The line of the row or link in whose middle the text ends; otherwise 0.</summary>
    public long CutLine { get; init; }

    public IReadOnlyList<ClueCount> Clues { get; init; } = [];
}

/// <summary>Step 1: one partition of CSV or links to Parquet.</summary>
internal sealed class Conversion
{
    public static readonly Step<Partition, ConvertedPart> Convert = new("ConvertPartition", ConvertAsync);

    private readonly ILake _lake;
    private readonly Partition _partition;
    private readonly IRecordReader _reader;
    private readonly CancellationToken _cancel;
    private readonly string _detailsPath;
    private readonly string _factsPath;
    private readonly RejectLog _rejects;
    private readonly RowNotes _notes;

    private Conversion(ILake lake, Partition partition, IRecordReader reader, CancellationToken cancel)
    {
        var attempt = Layout.NewAttempt(partition.RunId, partition.Source);
        _lake = lake;
        _partition = partition;
        _reader = reader;
        _cancel = cancel;
        _detailsPath = $"{attempt}/details.parquet";
        _factsPath = $"{attempt}/facts.parquet";
        _rejects = new RejectLog(lake, attempt);
        _notes = new RowNotes(_rejects);
    }

    private static async Task<ConvertedPart> ConvertAsync(
        Workspace workspace,
        Partition partition,
        CancellationToken cancel
    )
    {
        await using var stream = await partition.File.OpenAsync(workspace, cancel);
        var reader = partition.File.Read(stream, partition.Stretch);
        var conversion = new Conversion(workspace.Lake, partition, reader, cancel);
        var part =
            partition.Source == Source.Links.Name
                ? await conversion.ConvertLinksAsync()
                : await conversion.ConvertRecordsAsync();
        await partition.File.RequireUnchangedAsync(workspace, cancel);
        return part;
    }

    private Task<ConvertedPart> ConvertLinksAsync() => WriteAsync(PackedLinkWriter.Fields, async (links, details) =>
        {
            using var clusters = new TableWriter(details, LinkRows.ClusterFields, TableStyle.Fast);
            await AddEachAsync(new LinkRows(_partition, _reader, links, clusters, _notes).Add);
            clusters.Finish();
        });

    private async Task<ConvertedPart> ConvertRecordsAsync()
    {
        var source = SourceFacts.For(_partition.Source);
        var part = await WriteAsync(source.Fields, async (facts, details) =>
        {
            using var text = SourceRows.TableFor(_partition, details, source.Style);
            var rows = new SourceRows(_partition, (CsvReader)_reader, source, facts, text, _notes);
            await AddEachAsync(rows.Add);
            text.Finish();
        });
        return part with { Filled = source.Filled() };
    }

    /// <param name="fill">Is given the table of facts, and the file for the details.</param>
    private async Task<ConvertedPart> WriteAsync(IReadOnlyList<Field> factFields, Func<TableWriter, Stream, Task> fill)
    {
        var loaded = await TableWriter.WriteAsync(_lake, _factsPath, factFields, TableStyle.Fast, FillAsync, _cancel);
        var rows = loaded + _rejects.Count;
        return new ConvertedPart(_detailsPath, _factsPath, _rejects.Files, rows, _rejects.Count, _notes.Findings.All)
        {
            CutLine = _rejects.CutLine,
            Clues = _notes.Clues.All(),
        };

        Task FillAsync(TableWriter facts) => _lake.WriteAsync(_detailsPath, details => fill(facts, details), _cancel);
    }

    private async Task AddEachAsync(Action addRecord)
    {
        bool mayBeMore;
        do
        {
            mayBeMore = AddUntilRejectsFill(addRecord);
            await _rejects.SaveAsync(_cancel);
        } while (mayBeMore);
    }

    private bool AddUntilRejectsFill(Action addRecord)
    {
        while (!_rejects.IsFull && _reader.Read())
        {
            _cancel.ThrowIfCancellationRequested();
            addRecord();
        }

        return _rejects.IsFull;
    }
}
