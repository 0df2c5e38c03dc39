using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Sources;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

internal sealed record LastMonthInput(string RunId, Release? Release, ReferenceKind Kind);

/// <summary>Writes, for link.sql, what the current release says of one kind of record. Without one, no rows.</summary>
internal static class LastMonth
{
    public static readonly Step<LastMonthInput, Dictionary<string, string>> Read = new("ReadLastMonth", ReadAsync);

    private static async Task<Dictionary<string, string>> ReadAsync(
        Workspace workspace,
        LastMonthInput input,
        CancellationToken cancel
    )
    {
        var lake = workspace.Lake;
        using var temp = workspace.NewTempFolder(input.RunId);
        using var tables = new ScratchTables(lake, temp, Layout.NewAttempt(input.RunId, "last-month"));
        var links = tables.Add("last_refs", Field.Number("kind"), Field.Text("ref"), Field.Number("ubrn"));
        var records = tables.Add("last_records", Field.Number("kind"), Field.Text("ref"), Field.Number("fingerprint"));
        var source = RecordIds.SourceOf(input.Kind).Name;
        var linkParts = await PartsAsync(lake, input.Release, Layout.Links, cancel);
        await foreach (var batch in lake.ReadAsync(linkParts, ["UBRN", source], cancel))
        {
            AddLinks(links, input.Kind, ubrns: batch.Named("UBRN"), references: batch.Named(source));
        }

        var facts = new FactRecord();
        var factParts = await PartsAsync(lake, input.Release, Layout.FactsOf(source), cancel);
        await foreach (var batch in lake.ReadAsync(factParts, ["record"], cancel))
        {
            var packed = batch.Named("record");
            for (var row = 0; row < packed.Rows; row++)
            {
                facts.Unpack(packed.Text(row));
                new TableRow(records)
                    .Add((long)input.Kind)
                    .Add(facts[Fact.Reference])
                    .Add(RecordRow.FingerprintOf(facts));
            }
        }

        return await tables.FinishAsync(cancel);
    }

    private static async Task<IReadOnlyList<string>> PartsAsync(
        ILake lake,
        Release? release,
        string table,
        CancellationToken cancel
    ) =>
        release?.Tables.ContainsKey(table) == true
            ? await ReleaseCatalog.RequireAsync(lake, release, table, cancel)
            : [];

    private static void AddLinks(TableWriter table, ReferenceKind kind, Column ubrns, Column references)
    {
        for (var row = 0; row < ubrns.Rows; row++)
        {
            for (var item = 0; item < references.Count(row); item++)
            {
                new TableRow(table).Add((long)kind).Add(references.Text(row, item)).Add(ubrns.Number(row));
            }
        }
    }
}
