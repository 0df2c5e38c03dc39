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
        var links = new NumberedReferences(tables, "last_refs", input.Kind, numberName: "ubrn");
        var records = new NumberedReferences(tables, "last_records", input.Kind, numberName: "fingerprint");
        var source = RecordIds.SourceOf(input.Kind).Name;
        var linkParts = await PartsAsync(lake, input.Release, Layout.Links, cancel);
        await foreach (var batch in lake.ReadAsync(linkParts, ["UBRN", source], cancel))
        {
            AddLinks(links, ubrns: batch.Named("UBRN"), references: batch.Named(source));
        }

        var facts = new FactRecord();
        var factParts = await PartsAsync(lake, input.Release, Layout.FactsOf(source), cancel);
        await foreach (var batch in lake.ReadAsync(factParts, ["record"], cancel))
        {
            var packed = batch.Named("record");
            for (var row = 0; row < packed.Rows; row++)
            {
                facts.Unpack(packed.Text(row));
                records.Add(facts[Fact.Reference], RecordRow.FingerprintOf(facts));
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

    private static void AddLinks(NumberedReferences table, Column ubrns, Column references)
    {
        for (var row = 0; row < ubrns.Rows; row++)
        {
            for (var item = 0; item < references.Count(row); item++)
            {
                table.Add(references.Text(row, item), ubrns.Number(row));
            }
        }
    }

    /// <summary>A table of references of one kind, each with a number.</summary>
    private sealed class NumberedReferences
    {
        private readonly ReferenceKind _kind;
        private readonly TableWriter _table;
        private readonly Column _kinds;
        private readonly Column _references;
        private readonly Column _numbers;

        public NumberedReferences(ScratchTables tables, string name, ReferenceKind kind, string numberName)
        {
            _kind = kind;
            _table = tables.Add(name, Field.Number("kind"), Field.Text("ref"), Field.Number(numberName));
            _kinds = _table.ColumnNamed("kind");
            _references = _table.ColumnNamed("ref");
            _numbers = _table.ColumnNamed(numberName);
        }

        public void Add(ReadOnlySpan<byte> reference, long number)
        {
            _kinds.AddNumber((long)_kind);
            _references.AddText(reference);
            _numbers.AddNumber(number);
            _table.EndRow();
        }
    }
}
