using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;
using BusinessIndex.Links;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Sources;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Loading;

internal sealed record CarryInput(string RunId, CurrentRelease? Current, bool NeedsLookup)
{
    /// <summary>This delivery's <see cref="Redo.KeyOf"/>.</summary>
    public string? LinksKey { get; init; }
}

/// <summary>A source's tables in scratch space, and the names of the files that they came from.</summary>
internal sealed record KeptSource(
    IReadOnlyList<string> Table,
    IReadOnlyList<string> Facts,
    IReadOnlyList<string> Names
);

/// <summary>What a run takes from the current release. Where there is none, empty tables stand in.</summary>
/// <param name="Redone">What an undone release of these same links gave to numbers that are retired now.</param>
/// <param name="Lookup">Null if the delivery has its own.</param>
/// <param name="Empty">For each source, tables without rows.</param>
/// <param name="NoReferences">A table of links' references without rows.</param>
internal sealed record CarriedOver(
    IReadOnlyList<string> Live,
    IReadOnlyList<string> Retired,
    FlatLinks Returnable,
    string Redone,
    KeptSource? Lookup,
    IReadOnlyDictionary<string, KeptSource> Empty,
    IReadOnlyList<string> NoReferences
)
{
    public static readonly Step<CarryInput, CarriedOver> Gather = new("CarryOver", (workspace, input, cancel) =>
        new Carrying(workspace.Lake, input, cancel).GatherAsync()
    );

    private const string NoLookup =
        "LOOKUPS: there is no TCN lookup in this delivery or the last release, "
        + "so no entry takes its industry code from PAYE. Add LOOKUPS/ with a TCN,SIC07 file.";

    /// <summary>The sources that every release has a table of.</summary>
    public static IEnumerable<Source> KeptSources => Source.All.Where(source => source.Table is not null);

    /// <summary>The links of the releases that were rolled back under 1.0, which kept no table of them.</summary>
    public IReadOnlyList<string>? NewlyListedUndone { get; init; }

    public IEnumerable<string> Warnings => Lookup is { Names: [] } ? [NoLookup] : [];
}

internal sealed class Carrying(ILake lake, CarryInput input, CancellationToken cancel)
{
    private readonly CurrentRelease? _current = input.Current;

    public async Task<CarriedOver> GatherAsync()
    {
        var live = _current?.Release.Parts(Layout.Links) ?? await EmptyAsync(LinkSchema.Live);
        var retired = _current is null
            ? await EmptyAsync(LinkSchema.Retired)
            : SealedFile.PathsOf(_current.Pointer.Retired);
        var newlyListed = await ListUndoneOfOldLakeAsync();
        var undone = newlyListed ?? SealedFile.PathsOf(_current?.Pointer.Undone ?? []);
        var returnable = new Returnable(lake, input.RunId, live, cancel);
        var empty = await EmptySourcesAsync();
        return new CarriedOver(
            live,
            retired,
            await returnable.FlattenAsync(retired, undone),
            await returnable.WriteRedoneAsync(await RedoneLinksAsync()),
            Lookup: input.NeedsLookup ? await CarryLookupAsync() ?? empty[Source.Lookup.Name] : null,
            empty,
            NoReferences: await EmptyAsync(ReferenceWriter.Fields)
        )
        {
            NewlyListedUndone = newlyListed,
        };
    }

    private async Task<IReadOnlyList<string>?> ListUndoneOfOldLakeAsync()
    {
        if (_current is not { Pointer.Undone: null } || !new Lineage(_current.Pointer).Undone.Any())
        {
            return null;
        }

        return await UndoneLinks.WriteAsync(lake, input.RunId, _current.Pointer, _current.Release, cancel);
    }

    private async Task<IReadOnlyList<string>> RedoneLinksAsync()
    {
        if (_current is null || input.LinksKey is null)
        {
            return [];
        }

        var redone = await new Redo(lake, _current.Pointer, cancel).FindAsync(input.LinksKey);
        return redone is null ? [] : await UndoneLinks.LinksIfSoundAsync(lake, redone, cancel);
    }

    private async Task<Dictionary<string, KeptSource>> EmptySourcesAsync()
    {
        var empty = new Dictionary<string, KeptSource>();
        foreach (var source in CarriedOver.KeptSources)
        {
            var facts = SourceFacts.For(source.Name);
            var headings = Header.ColumnNames([.. facts.Columns.Select(column => column.Name)]);
            var table = await EmptyAsync([.. headings.Select(name => Field.Text(name))]);
            empty[source.Name] = new KeptSource(table, await EmptyAsync(facts.Fields), Names: []);
        }

        return empty;
    }

    private async Task<KeptSource?> CarryLookupAsync()
    {
        var names = _current?.Release.SourceFiles.GetValueOrDefault(Source.Lookup.Name) ?? [];
        if (names.Count == 0)
        {
            return null;
        }

        return new KeptSource(
            await CopyAsync(Layout.Lookup),
            await CopyAsync(Layout.FactsOf(Source.Lookup.Name)),
            names
        );
    }

    private async Task<IReadOnlyList<string>> CopyAsync(string table)
    {
        var copies = new List<string>();
        foreach (var part in await ReleaseCatalog.RequireAsync(lake, _current!.Release, table, cancel))
        {
            var copy = Layout.NewAttempt(input.RunId, "lookup") + ".parquet";
            await lake.CopyAsync(part, copy, cancel);
            copies.Add(copy);
        }

        return copies;
    }

    private Task<IReadOnlyList<string>> EmptyAsync(IReadOnlyList<Field> fields) =>
        EmptyTable.WriteAsync(lake, input.RunId, fields, cancel);
}
