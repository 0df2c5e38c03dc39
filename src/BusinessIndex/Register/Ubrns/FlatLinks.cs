using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

/// <summary>
/// Links in the form that match.sql joins: a table with a row for each, and one with a row for each reference.
/// </summary>
internal sealed record FlatLinks(string Links, string References)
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
            (links, references) => fill(new FlatLinkWriter(links, references)),
            cancel
        );

    /// <param name="fields">Those of the table with a row for each link.</param>
    /// <param name="fill">Is given that table, and the table of references.</param>
    public static async Task<FlatLinks> WriteAsync(
        ILake lake,
        string folder,
        IReadOnlyList<Field> fields,
        Func<TableWriter, ReferenceWriter, Task> fill,
        CancellationToken cancel
    )
    {
        var flat = new FlatLinks($"{folder}/links.parquet", $"{folder}/references.parquet");
        await TableWriter.WriteAsync(lake, flat.Links, fields, TableStyle.Fast, WithReferencesAsync, cancel);
        return flat;

        Task WithReferencesAsync(TableWriter links) =>
            TableWriter.WriteAsync(
                lake,
                flat.References,
                ReferenceWriter.Fields,
                TableStyle.Fast,
                references => fill(links, new ReferenceWriter(references)),
                cancel
            );
    }
}

internal sealed class FlatLinkWriter(TableWriter links, ReferenceWriter references)
{
    private readonly Column _ubrns = links.ColumnNamed("ubrn");
    private readonly Column _signatures = links.ColumnNamed("signature");
    private readonly Column _holders = links.ColumnNamed("holder");

    public static IReadOnlyList<Field> Fields { get; } =
    [Field.Number("ubrn"), Field.Text("signature"), Field.Number("holder")];

    /// <summary>A live link's references are held by its UBRN.</summary>
    public void AddLive(long ubrn, ReadOnlySpan<byte> contents) => Add(ubrn, contents, holder: ubrn);

    /// <summary>A retired UBRN can have several last links, so each has a number of its own.</summary>
    public void AddRetired(long ubrn, ReadOnlySpan<byte> contents) => Add(ubrn, contents, holder: links.Rows);

    private void Add(long ubrn, ReadOnlySpan<byte> contents, long holder)
    {
        _ubrns.AddNumber(ubrn);
        _signatures.AddText(PackedLink.SignatureOf(contents));
        _holders.AddNumber(holder);
        links.EndRow();
        references.AddAll(holder, contents);
    }
}
