using BusinessIndex.Configuration;
using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Tables;

namespace BusinessIndex.Extracts;

/// <summary>The four CSV files for HMRC, written together in one pass over the entries.</summary>
internal static class HmrcExtracts
{
    private static readonly int Id = EntrySchema.PositionOf("id");
    private static readonly int Vat = EntrySchema.PositionOf("VatRefs");
    private static readonly int Paye = EntrySchema.PositionOf("PayeRefs");
    private static readonly string[] LegalNames = Field.NamesOf(EntrySchema.For(Outlets.Hmrc));
    private static readonly int[] AfterId = [.. LegalNames.Except(["id"]).Select(EntrySchema.PositionOf)];

    public static IReadOnlyList<string> Names { get; } =
    ["bi-legal-entities.csv", "bi-vat.csv", "bi-paye.csv", "bi-hmrc.csv"];

    public static Task<string> StageAsync(
        Workspace workspace,
        string runId,
        IReadOnlyList<string> entryParts,
        CancellationToken cancel
    ) => StageAsync(workspace, runId, workspace.Lake.ReadStoredAsync(entryParts, EntrySchema.Fields, cancel), cancel);

    /// <summary>Writes them to a scratch folder, and returns it.</summary>
    public static async Task<string> StageAsync(
        Workspace workspace,
        string runId,
        IAsyncEnumerable<Column[]> entries,
        CancellationToken cancel
    )
    {
        var folder = Layout.NewAttempt(runId, "extracts");
        var style = new CsvStyle(
            Verbatim: workspace.Settings.Get(LoadSettings.VerbatimExtracts),
            BackslashQuotes: workspace.Settings.Get(LoadSettings.QuoteEscape) == "backslash"
        );
        await OpenNextAsync(open: []);
        return folder;

        // The lake lends a stream only for the length of a call, so each file is opened inside the one before.
        Task OpenNextAsync(Stream[] open)
        {
            if (open.Length == Names.Count)
            {
                return WriteAsync(entries, open, style);
            }

            var path = $"{folder}/{Names[open.Length]}";
            return workspace.Lake.WriteAsync(path, stream => OpenNextAsync([.. open, stream]), cancel);
        }
    }

    /// <param name="files">One for each of <see cref="Names"/>.</param>
    public static async Task WriteAsync(IAsyncEnumerable<Column[]> entries, IReadOnlyList<Stream> files, CsvStyle style)
    {
        var legal = new CsvWriter(files[0], style);
        var vat = new CsvWriter(files[1], style);
        var paye = new CsvWriter(files[2], style);
        var hmrc = new CsvWriter(files[3], style);
        legal.WriteRow(LegalNames);
        vat.WriteRow("id", "VatRef");
        paye.WriteRow("id", "PayeRef");
        hmrc.WriteRow([.. LegalNames, "VatRef", "PayeRef"]);
        await foreach (var batch in entries)
        {
            for (var row = 0; row < batch[Id].Rows; row++)
            {
                WriteEntry(batch, row, legal, vat, paye, hmrc);
            }
        }

        foreach (var writer in new[] { legal, vat, paye, hmrc })
        {
            writer.Flush();
        }
    }

    private static void WriteEntry(
        Column[] batch,
        int row,
        CsvWriter legal,
        CsvWriter vat,
        CsvWriter paye,
        CsvWriter hmrc
    )
    {
        legal.Write(batch[Id].Number(row));
        var encodedId = legal.Row;
        WriteReferences(encodedId, batch[Vat], row, vat);
        WriteReferences(encodedId, batch[Paye], row, paye);
        foreach (var column in AfterId)
        {
            legal.Write(batch[column], row);
        }

        hmrc.WriteEncoded(legal.Row);
        hmrc.Write(batch[Vat], row);
        hmrc.Write(batch[Paye], row);
        hmrc.EndRow();
        legal.EndRow();
    }

    private static void WriteReferences(ReadOnlySpan<byte> id, Column references, int row, CsvWriter file)
    {
        for (var item = 0; item < references.Count(row); item++)
        {
            file.WriteEncoded(id);
            if (references.Field.IsText)
            {
                file.Write(references.Text(row, item));
            }
            else
            {
                file.Write(references.Number(row, item));
            }

            file.EndRow();
        }
    }
}
