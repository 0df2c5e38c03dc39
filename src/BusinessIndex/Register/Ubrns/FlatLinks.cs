using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

/// <summary>
/// Links in the form that match.sql joins: a table with a row for each, and one with a row for each reference.
/// </summary>
internal sealed record FlatLinks(string Signatures, string References)
{
    public static Task<FlatLinks> WriteAsync(
        ILake lake,
        string runId,
        Func<FlatLinkWriter, Task> fill,
        CancellationToken cancel
    ) =>
        WriteAsync(
            lake,
            Layout.NewAttempt(runId, "flat"),
            FlatLinkWriter.Fields,
            (signatures, references) => fill(new FlatLinkWriter(signatures, references)),
            cancel
        );

    /// <param name="fields">Those of the table with a row for each link.</param>
    /// <param name="fill">Is given that table, and the table of references.</param>
    public static async Task<FlatLinks> WriteAsync(
        ILake lake,
        string folder,
        IReadOnlyList<Field> fields,
        Func<TableWriter, TableWriter, Task> fill,
        CancellationToken cancel
    )
    {
        var flat = new FlatLinks($"{folder}/signatures.parquet", $"{folder}/references.parquet");
        await TableWriter.WriteAsync(lake, flat.Signatures, fields, TableStyle.Fast, WithReferencesAsync, cancel);
        return flat;

        Task WithReferencesAsync(TableWriter signatures) =>
            TableWriter.WriteAsync(
                lake,
                flat.References,
                FlatLinkWriter.ReferenceFields,
                TableStyle.Fast,
                references => fill(signatures, references),
                cancel
            );
    }
}

internal sealed class FlatLinkWriter(TableWriter signatures, TableWriter references)
{
    private readonly Column _ubrns = signatures.Columns[0];
    private readonly Column _signatures = signatures.Columns[1];
    private readonly Column _holders = signatures.Columns[2];

    public static IReadOnlyList<Field> Fields { get; } =
    [Field.Number("ubrn"), Field.Text("signature"), Field.Number("holder")];

    /// <summary>A row for each reference: the rule that uses it, its link's seq or UBRN, and itself.</summary>
    public static IReadOnlyList<Field> ReferenceFields { get; } =
    [Field.Number("kind"), Field.Number("holder"), Field.Text("ref")];

    /// <summary>Adds a row to a table of <see cref="ReferenceFields"/> for each reference.</summary>
    public static void AddReferences(TableWriter table, long holder, ReadOnlySpan<byte> contents)
    {
        for (var link = new PackedLink(contents); link.Next(); )
        {
            table.Columns[0].AddNumber((long)link.Kind);
            table.Columns[1].AddNumber(holder);
            table.Columns[2].AddText(link.Reference);
            table.EndRow();
        }
    }

    /// <summary>A live link's references are held by its UBRN.</summary>
    public void AddLive(long ubrn, ReadOnlySpan<byte> contents) => Add(ubrn, contents, holder: ubrn);

    /// <summary>A retired UBRN can have several last links, so each has a number of its own.</summary>
    public void AddRetired(long ubrn, ReadOnlySpan<byte> contents) => Add(ubrn, contents, holder: signatures.Rows);

    private void Add(long ubrn, ReadOnlySpan<byte> contents, long holder)
    {
        _ubrns.AddNumber(ubrn);
        _signatures.AddText(PackedLink.SignatureOf(contents));
        _holders.AddNumber(holder);
        signatures.EndRow();
        AddReferences(references, holder, contents);
    }
}
