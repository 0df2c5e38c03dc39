using System.Runtime.CompilerServices;
using BusinessIndex.Lakes;
using BusinessIndex.Links;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

/// <summary>
/// Writes delivered links as the SQL's tables <c>delivered</c> and <c>delivered_refs</c>. These are three times the
/// size of the packed links, so they are made only of those that a join must see.
/// </summary>
internal sealed class LinkTables(TableWriter links, TableWriter references)
{
    private static readonly Field[] Fields =
    [
        Field.Number("seq"),
        Field.Number("supplied"),
        Field.Number("rule"),
        Field.Text("signature"),
        Field.Text("contents"),
    ];

    /// <param name="parts">Tables of <see cref="LinkRows.Fields"/>.</param>
    public static async Task<TablePaths> OfAllAsync(
        ILake lake,
        string runId,
        IReadOnlyList<string> parts,
        CancellationToken cancel
    )
    {
        var written = new TablePaths[parts.Count];
        await Parallel.ForAsync(0, parts.Count, cancel, async (index, stop) =>
        {
            var batches = lake.ReadAsync([parts[index]], Field.NamesOf(LinkRows.Fields), stop);
            written[index] = await WriteAsync(lake, runId, tables => tables.AddAllAsync(batches), stop);
        });
        return new TablePaths
        {
            ["delivered"] = [.. written.SelectMany(tables => tables["delivered"])],
            ["delivered_refs"] = [.. written.SelectMany(tables => tables["delivered_refs"])],
        };
    }

    public static async Task<TablePaths> WriteAsync(
        ILake lake,
        string runId,
        Func<LinkTables, Task> fill,
        CancellationToken cancel
    )
    {
        var folder = Layout.NewAttempt(runId, "delivered");
        var linksPath = $"{folder}/links.parquet";
        var referencesPath = $"{folder}/references.parquet";
        await TableWriter.WriteAsync(lake, linksPath, Fields, TableStyle.Fast, WithReferencesAsync, cancel);
        return new TablePaths { ["delivered"] = [linksPath], ["delivered_refs"] = [referencesPath] };

        Task WithReferencesAsync(TableWriter links) =>
            TableWriter.WriteAsync(
                lake,
                referencesPath,
                FlatLinkWriter.ReferenceFields,
                TableStyle.Fast,
                references => fill(new LinkTables(links, references)),
                cancel
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(long seq, long? supplied, ReadOnlySpan<byte> contents)
    {
        var company = PackedLink.CompanyOf(contents);
        var columns = links.Columns;
        columns[0].AddNumber(seq);
        columns[1].AddNumber(supplied);
        columns[2].AddNumber((long)(company.IsEmpty ? Rule.Contents : Rule.Company));
        columns[3].AddText(company.IsEmpty ? contents : company);
        columns[4].AddText(contents);
        links.EndRow();
        FlatLinkWriter.AddReferences(references, seq, contents);
    }

    private async Task AddAllAsync(IAsyncEnumerable<Column[]> batches)
    {
        await foreach (var batch in batches)
        {
            AddAll(seqs: batch[0], supplied: batch[1], contents: batch[2]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAll(Column seqs, Column supplied, Column contents)
    {
        for (var row = 0; row < seqs.Rows; row++)
        {
            Add(seqs.Number(row), supplied.IsNull(row) ? null : supplied.Number(row), contents.Text(row));
        }
    }
}
