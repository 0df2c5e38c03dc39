using BusinessIndex.Lakes;
using BusinessIndex.Links;
using BusinessIndex.Runs;
using BusinessIndex.Steps;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

internal sealed record UnpackInput(string RunId, string Part);

/// <summary>
/// Writes delivered links as the SQL's tables <c>delivered</c> and <c>delivered_refs</c>. These are three times the
/// size of the packed links, so they are made only of those that a join must see.
/// </summary>
internal sealed class LinkTables(TableWriter links, ReferenceWriter references)
{
    public static readonly Step<UnpackInput, TablePaths> Unpack = new("UnpackLinks", UnpackAsync);

    private const string Links = "delivered";
    private const string References = "delivered_refs";

    private static readonly Field[] Fields =
    [
        Field.Number("seq"),
        Field.Number("supplied"),
        Field.Number("rule"),
        Field.Text("signature"),
        Field.Text("contents"),
    ];

    private readonly Column _seqs = links.ColumnNamed("seq");
    private readonly Column _supplied = links.ColumnNamed("supplied");
    private readonly Column _rules = links.ColumnNamed("rule");
    private readonly Column _signatures = links.ColumnNamed("signature");
    private readonly Column _contents = links.ColumnNamed("contents");

    /// <param name="parts">Tables of <see cref="PackedLinkWriter.Fields"/>.</param>
    public static async Task<TablePaths> OfAllAsync(IWorkflowHost host, string runId, IReadOnlyList<string> parts)
    {
        var inputs = parts.Select(part => new UnpackInput(runId, part)).ToList();
        var written = await host.CallEachAsync(stage: null, Unpack, inputs);
        return new TablePaths
        {
            [Links] = [.. written.SelectMany(tables => tables[Links])],
            [References] = [.. written.SelectMany(tables => tables[References])],
        };
    }

    public static async Task<TablePaths> WriteAsync(
        ILake lake,
        string runId,
        Func<LinkTables, Task> fill,
        CancellationToken cancel
    )
    {
        var flat = await FlatLinks.WriteAsync(
            lake,
            Layout.NewAttempt(runId, "delivered"),
            Fields,
            (links, references) => fill(new LinkTables(links, references)),
            cancel
        );
        return new TablePaths { [Links] = [flat.Links], [References] = [flat.References] };
    }

    public void Add(long seq, long? supplied, ReadOnlySpan<byte> contents)
    {
        _seqs.AddNumber(seq);
        _supplied.AddNumber(supplied);
        _rules.AddNumber((long)(PackedLink.HasCompany(contents) ? Rule.Company : Rule.Contents));
        _signatures.AddText(PackedLink.SignatureOf(contents));
        _contents.AddText(contents);
        links.EndRow();
        references.AddAll(seq, contents);
    }

    private static Task<TablePaths> UnpackAsync(Workspace workspace, UnpackInput input, CancellationToken cancel)
    {
        var batches = workspace.Lake.ReadAsync([input.Part], Field.NamesOf(PackedLinkWriter.Fields), cancel);
        return WriteAsync(workspace.Lake, input.RunId, tables => tables.AddAllAsync(batches), cancel);
    }

    private async Task AddAllAsync(IAsyncEnumerable<Column[]> batches)
    {
        await foreach (var batch in batches)
        {
            AddAll(batch.Named("seq"), batch.Named("supplied"), batch.Named("contents"));
        }
    }

    private void AddAll(Column seqs, Column supplied, Column contents)
    {
        for (var row = 0; row < seqs.Rows; row++)
        {
            Add(seqs.Number(row), supplied.NumberOrNull(row), contents.Text(row));
        }
    }
}
