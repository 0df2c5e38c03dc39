using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Sources;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

internal sealed record LastMonthInput(string RunId, Release? Release, ReferenceKind Kind);

/// <summary>Writes, for link.sql, what the current release says of one kind of record. Without one, no rows.</summary>
internal sealed class LastMonth(ILake lake, LastMonthInput input, ScratchTables tables, CancellationToken cancel)
{
    public static readonly Step<LastMonthInput, Dictionary<string, string>> Read = new("ReadLastMonth", ReadAsync);

    private static readonly Field Kind = Field.Number("kind");
    private static readonly Field Reference = Field.Text("ref");

    private static readonly Field[] JoinFields =
    [
        Kind,
        Reference,
        Field.Number("other_kind"),
        Field.Text("other_ref"),
        Field.Number("basis"),
        Field.Number("rule"),
        Field.Text("words"),
        Field.Text("since"),
        Field.Number("thousandths"),
        Field.Number("other_name"),
        Field.Text("unlike_since"),
    ];

    private readonly string _source = RecordIds.SourceOf(input.Kind).Name;

    private static async Task<Dictionary<string, string>> ReadAsync(
        Workspace workspace,
        LastMonthInput input,
        CancellationToken cancel
    )
    {
        using var temp = workspace.NewTempFolder(input.RunId);
        using var tables = new ScratchTables(workspace.Lake, temp, Layout.NewAttempt(input.RunId, "last-month"));
        var lastMonth = new LastMonth(workspace.Lake, input, tables, cancel);
        await lastMonth.AddJoinsAsync();
        await lastMonth.AddDeliveredLinksAsync();
        await lastMonth.AddFingerprintsAsync();
        return await tables.FinishAsync(cancel);
    }

    private static bool WasDerived(Release release) => release.Tables.ContainsKey(Layout.Evidence);

    private static Basis BasisOf(EvidenceKind kind, RowCursor row, bool hadDeliveredLinks)
    {
        var isOfRelease11 = row.NumberOrNull("OtherName") is null;
        return kind switch
        {
            < EvidenceKind.LastMonth => Basis.RulingOrKey,
            EvidenceKind.LastMonth when isOfRelease11 && hadDeliveredLinks => Basis.PerhapsDelivered,
            _ when isOfRelease11 => Basis.Unknown,
            _ => row.NumberOrNull("Thousandths") is null ? Basis.Delivered : Basis.Likeness,
        };
    }

    private async Task AddJoinsAsync()
    {
        var table = tables.Add("last_joins", JoinFields);
        var parts = input.Kind == ReferenceKind.Company ? [] : await PartsAsync(Layout.Evidence);
        await using var rows = await RowCursor.OpenAsync(lake.ReadStoredAsync(parts, EvidenceTable.Fields, cancel));
        var hadDeliveredLinks = rows.HasRow && rows.NumberOrNull("OtherName") is null && await HadDeliveredLinksAsync();
        for (; rows.HasRow; await rows.NextAsync())
        {
            if (rows.Text("Source") != _source)
            {
                continue;
            }

            var kind = EvidenceKinds.Labelled(rows.Text("Kind")!);
            new TableRow(table)
                .Add((long)input.Kind)
                .Add(rows.Bytes("Reference"))
                .Add((long)RecordIds.KindNamed(rows.Text("OtherSource")!))
                .Add(rows.Bytes("OtherReference"))
                .Add((long)BasisOf(kind, rows, hadDeliveredLinks))
                .Add((long)kind)
                .Add(rows.Bytes("Words"))
                .Add(rows.Bytes("Month"))
                .Add(rows.NumberOrNull("Thousandths"))
                .Add(rows.NumberOrNull("OtherName"))
                .Add(rows.Bytes("UnlikeSince"));
        }
    }

    /// <summary>Whether links were delivered or imported for any release that led to the current one.</summary>
    private async Task<bool> HadDeliveredLinksAsync()
    {
        var release = input.Release!;
        while (WasDerived(release) && release.MatchedAgainst is { } earlier)
        {
            release = await ReleaseCatalog.ReadAsync(lake, earlier, cancel);
        }

        return !WasDerived(release) && !release.HasCompaniesAlone();
    }

    private async Task AddDeliveredLinksAsync()
    {
        var table = tables.Add("last_refs", Kind, Reference, Field.Number("ubrn"));
        var parts = input.Release is { } release && !WasDerived(release) ? await PartsAsync(Layout.Links) : [];
        await foreach (var batch in lake.ReadAsync(parts, ["UBRN", _source], cancel))
        {
            var (ubrns, references) = (batch[0], batch[1]);
            for (var row = 0; row < ubrns.Rows; row++)
            {
                for (var item = 0; item < references.Count(row); item++)
                {
                    new TableRow(table).Add((long)input.Kind).Add(references.Text(row, item)).Add(ubrns.Number(row));
                }
            }
        }
    }

    private async Task AddFingerprintsAsync()
    {
        var table = tables.Add("last_records", Field.Number("fingerprint"));
        var facts = new FactRecord();
        await foreach (var batch in lake.ReadAsync(await PartsAsync(Layout.FactsOf(_source)), ["record"], cancel))
        {
            for (var row = 0; row < batch[0].Rows; row++)
            {
                new TableRow(table).Add(RecordRow.FingerprintOf(facts.Unpack(batch[0].Text(row))));
            }
        }
    }

    private async Task<IReadOnlyList<string>> PartsAsync(string table) =>
        input.Release?.Tables.ContainsKey(table) == true
            ? await ReleaseCatalog.RequireAsync(lake, input.Release, table, cancel)
            : [];
}
