using BusinessIndex.Lakes;
using BusinessIndex.Links;
using BusinessIndex.Runs;
using BusinessIndex.Sql;
using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Converting;

/// <summary>The tables of every partition of the links, and the names of the files that they came from.</summary>
internal sealed record ClusterInput(
    string RunId,
    IReadOnlyList<string> Links,
    IReadOnlyList<string> Clusters,
    IReadOnlyList<string> Files
);

/// <summary>A table that stands for those of every partition.</summary>
/// <param name="Absorbed">How many rows became part of an earlier row's link.</param>
internal sealed record GatheredLinks(string Links, long Absorbed, IReadOnlyList<string> Warnings);

/// <summary>
/// Makes one link of the rows that share a cluster, in whichever files they lie, at its first row's place.
/// </summary>
internal sealed class ClusterGathering(IReadOnlyList<string> files, PackedLinkWriter links)
{
    public static readonly Step<ClusterInput, GatheredLinks> Gather = new("GatherClusters", GatherAsync);

    private const string SortedFile = "sorted.parquet";

    private readonly LinkContents _link = new();
    private readonly Dictionary<string, (long First, long Count)> _oddities = [];
    private long _head = -1;
    private bool _hasSeveralUbrns;
    private long? _supplied;
    private long _absorbed;

    private static async Task<GatheredLinks> GatherAsync(
        Workspace workspace,
        ClusterInput input,
        CancellationToken cancel
    )
    {
        using var temp = workspace.NewTempFolder(input.RunId);
        await SortAsync(workspace, input, temp, cancel);

        var lake = workspace.Lake;
        var attempt = Layout.NewAttempt(input.RunId, "clusters");
        var gathered = new GatheredLinks($"{attempt}/facts.parquet", Absorbed: 0, Warnings: []);
        await TableWriter.WriteAsync(lake, gathered.Links, PackedLinkWriter.Fields, TableStyle.Fast, FillAsync, cancel);
        return gathered;

        async Task FillAsync(TableWriter links)
        {
            var gathering = new ClusterGathering(input.Files, new PackedLinkWriter(links));
            var sorted = new FolderLake(temp.Path).ReadAsync([SortedFile], ["head", "supplied", "contents"], cancel);
            await gathering.AddAllAsync(sorted);
            gathered = gathered with { Absorbed = gathering._absorbed, Warnings = gathering.Warnings() };
        }
    }

    /// <summary>Writes every row under the place of its cluster's first, in order.</summary>
    private static async Task SortAsync(
        Workspace workspace,
        ClusterInput input,
        TempFolder temp,
        CancellationToken cancel
    )
    {
        var links = DuckDb.ReadParquet(await workspace.Lake.FetchAsync(input.Links, temp, cancel));
        var clusters = DuckDb.ReadParquet(await workspace.Lake.FetchAsync(input.Clusters, temp, cancel));
        using var database = new DuckDb(workspace.Settings, temp, cancel);
        database.Execute(
            $"""
            COPY (
                WITH members AS (SELECT seq, min(seq) OVER (PARTITION BY cluster) AS head FROM {clusters})
                SELECT coalesce(members.head, seq) AS head, supplied, contents
                FROM {links} LEFT JOIN members USING (seq)
                ORDER BY 1, seq
            ) TO {DuckDb.Literal(temp[SortedFile])} (FORMAT parquet)
            """
        );
    }

    private async Task AddAllAsync(IAsyncEnumerable<Column[]> batches)
    {
        await foreach (var batch in batches)
        {
            var heads = batch.Named("head");
            var supplied = batch.Named("supplied");
            var contents = batch.Named("contents");
            for (var row = 0; row < heads.Rows; row++)
            {
                Add(heads.Number(row), supplied.NumberOrNull(row), contents.Text(row));
            }
        }

        EndLink();
    }

    private void Add(long head, long? supplied, ReadOnlySpan<byte> contents)
    {
        if (head == _head)
        {
            _absorbed++;
        }
        else
        {
            EndLink();
            _head = head;
        }

        _supplied ??= supplied;
        _hasSeveralUbrns |= supplied is not null && supplied != _supplied;
        _link.AddPacked(contents);
        if (_link.Count > Limits.ReferencesPerLink)
        {
            throw Limits.TooManyReferences(files[Place.File(head)], Place.Line(head));
        }
    }

    private void EndLink()
    {
        if (_head < 0)
        {
            return;
        }

        _link.Vat.MakeSet();
        _link.Paye.MakeSet();
        links.Add(_head, _supplied, _link);

        _link.Companies.MakeSet();
        NoteIf(_link.Companies.Count > 1, LinkRows.SeveralCompanies);
        NoteIf(_hasSeveralUbrns, "a link carries several UBRNs, of which the first counts");

        _link.Clear();
        _supplied = null;
        _hasSeveralUbrns = false;
    }

    private void NoteIf(bool isSo, string oddity)
    {
        if (isSo)
        {
            var (first, count) = _oddities.GetValueOrDefault(oddity, (_head, 0));
            _oddities[oddity] = (first, count + 1);
        }
    }

    private List<string> Warnings() =>
        [
            .. from oddity in _oddities
            let place = $"{files[Place.File(oddity.Value.First)]} line {Place.Line(oddity.Value.First)}"
            select $"LINKS: {place}: {oddity.Key} ({Figures.Count(oddity.Value.Count, "cluster")} in all).",
        ];
}
