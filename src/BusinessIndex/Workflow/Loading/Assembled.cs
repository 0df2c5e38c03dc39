using System.Text.Json.Serialization;
using BusinessIndex.Changes;
using BusinessIndex.Entries;
using BusinessIndex.Extracts;
using BusinessIndex.Journals;
using BusinessIndex.Lakes;
using BusinessIndex.Links;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Tables;

namespace BusinessIndex.Loading;

/// <param name="Businesses">An output of build.sql, as is <paramref name="Fates"/>.</param>
internal sealed record AssembleInput(
    string RunId,
    string Period,
    IReadOnlyList<string> Businesses,
    IReadOnlyList<string> Fates,
    IReadOnlyList<string> EntriesBefore,
    bool WithExtracts
)
{
    /// <summary>The links that were settled before the joins.</summary>
    public IReadOnlyList<string>? Quiet { get; init; }

    /// <summary>The records to look up in memory; null if the join has put them beside their links.</summary>
    public TablePaths? Facts { get; init; }

    public JournalMark? Journal { get; init; }
}

/// <summary>The entries in scratch space. The extracts are written ahead, and appear only after publishing.</summary>
internal sealed record Assembled(string Links, string Entries, string? Extracts, Comparison Comparison) : ICountsRows
{
    public static readonly Step<AssembleInput, Assembled> Assemble = new(
        "AssembleEntries",
        (workspace, input, cancel) => new Assembling(workspace, input, cancel).RunAsync()
    );

    /// <summary>The tables <c>duplicates</c> and <c>unlinked</c>, if the records were looked up in memory.</summary>
    public TablePaths? Findings { get; init; }

    /// <summary>A copy of the entries, in the first month with a new field.</summary>
    public string? Snapshot { get; init; }

    public IReadOnlyList<CorrectionFinding> SourceChanged { get; init; } = [];

    public IReadOnlyList<CorrectionFinding> RetiredCorrections { get; init; } = [];

    /// <summary>The tables that pruning will keep, by their names in <see cref="Layout"/>.</summary>
    [JsonIgnore]
    public TablePaths History =>
        new(Snapshot is null ? [] : new TablePaths { [Layout.Snapshot] = [Snapshot] })
        {
            [Layout.Links] = [Links],
            [Layout.Changes] = [Comparison.Path],
        };

    public long Rows => Comparison.Entries;

    public long Rejects => 0;
}

/// <summary>One pass makes the entries, and feeds their table, the change feed and the extracts.</summary>
internal sealed class Assembling(Workspace workspace, AssembleInput input, CancellationToken cancel)
{
    private readonly ILake _lake = workspace.Lake;
    private readonly string _folder = Layout.NewAttempt(input.RunId, "entries");
    private Comparison? _comparison;
    private string? _extracts;

    private string LinksPath => $"{_folder}/{Layout.Links}";

    private string EntriesPath => $"{_folder}/{Layout.Entries}";

    public async Task<Assembled> RunAsync()
    {
        var corrections = new Corrections(await JournalFile.ReadUpToAsync(_lake, input.Journal, cancel));
        var records = input.Facts is null ? null : await RecordIndex.ReadAsync(_lake, input.Facts, cancel);
        var links = await TableWriter.WriteAsync(
            _lake,
            LinksPath,
            LinkSchema.Live,
            table => MakeEntriesAsync(records, corrections, table),
            cancel
        );
        if (links != _comparison!.Links)
        {
            throw Audit.Broken(
                $"there are {Figures.Count(links, "link")}, but {Figures.Count(_comparison.Links, "live UBRN")}"
            );
        }

        return new Assembled(LinksPath, EntriesPath, _extracts, _comparison)
        {
            Findings = records is null ? null : await records.WriteFindingsAsync(_lake, _folder, cancel),
            Snapshot = await SnapshotAsync(),
            SourceChanged = corrections.SourceChanged,
            RetiredCorrections = corrections.Retired,
        };
    }

    /// <summary>
    /// A new field is no change, so the feed has its value only for the businesses that changed otherwise. Past months
    /// are made from what pruning keeps, which must therefore have everybody's once.
    /// </summary>
    private async Task<string?> SnapshotAsync()
    {
        if (await _lake.FieldsLackedByAsync(input.EntriesBefore, cancel) is [])
        {
            return null;
        }

        var path = $"{_folder}/{Layout.Snapshot}";
        await _lake.CopyAsync(EntriesPath, path, cancel);
        return path;
    }

    private async Task MakeEntriesAsync(RecordIndex? records, Corrections corrections, TableWriter links)
    {
        await using var businesses = await RowCursor.OpenAsync(WithQuiet(input.Businesses, EntryMaker.Fields));
        Func<IAsyncEnumerable<Column[]>, Task>[] readers = input.WithExtracts
            ? [WriteEntriesAsync, WriteChangesAsync, WriteExtractsAsync]
            : [WriteEntriesAsync, WriteChangesAsync];
        await Broadcast.RunAsync(
            EntrySchema.Fields,
            new EntryMaker(businesses, records, links, input.Period, corrections).FillAsync,
            readers
        );
    }

    private Task<long> WriteEntriesAsync(IAsyncEnumerable<Column[]> entries) =>
        TableWriter.WriteAsync(
            _lake,
            EntriesPath,
            EntrySchema.Fields,
            EntrySchema.Style,
            table => table.AddAllAsync(entries),
            cancel
        );

    private async Task WriteChangesAsync(IAsyncEnumerable<Column[]> entries)
    {
        var fates = WithQuiet(input.Fates, ChangeFeed.FateFields);
        var path = $"{_folder}/{Layout.Changes}";
        _comparison = await ChangeFeed.WriteAsync(_lake, path, fates, input.EntriesBefore, entries, cancel);
    }

    private async Task WriteExtractsAsync(IAsyncEnumerable<Column[]> entries) =>
        _extracts = await HmrcExtracts.StageAsync(workspace, input.RunId, entries, cancel);

    private IAsyncEnumerable<Column[]> WithQuiet(IReadOnlyList<string> joined, IReadOnlyList<Field> fields) =>
        SortedMerge.ReadAsync(_lake, joined, input.Quiet ?? [], fields, cancel);
}
