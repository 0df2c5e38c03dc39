using System.Buffers;
using System.Text.Json;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

internal sealed record CompanyLinksInput(string RunId, IReadOnlyList<string> CompanyFacts);

/// <summary>The links of Companies House alone: one for each company, in delivery order, as JSON Lines.</summary>
internal static class CompanyLinks
{
    public static readonly Step<CompanyLinksInput, string> Write = new("LinkEachCompany", WriteAsync);

    private static async Task<string> WriteAsync(Workspace workspace, CompanyLinksInput input, CancellationToken cancel)
    {
        var lake = workspace.Lake;
        var rows = await lake.CountRowsAsync(input.CompanyFacts, cancel);
        var numbers = new TextStore(rows);
        var seen = new TextIndex(numbers, rows);
        var path = Layout.NewAttempt(input.RunId, "company-links") + ".jsonl";
        await lake.WriteAsync(path, WriteLinesAsync, cancel);
        return path;

        async Task WriteLinesAsync(Stream file)
        {
            var lines = new ArrayBufferWriter<byte>();
            await foreach (var batch in lake.ReadAsync(input.CompanyFacts, ["ref"], cancel))
            {
                AddLinks(batch.Named("ref"), numbers, seen, lines);
                await file.WriteAsync(lines.WrittenMemory, cancel);
                lines.ResetWrittenCount();
            }
        }
    }

    private static void AddLinks(Column batch, TextStore numbers, TextIndex seen, ArrayBufferWriter<byte> lines)
    {
        var start = numbers.Count;
        for (var row = 0; row < batch.Rows; row++)
        {
            numbers.Add(batch.Text(row));
        }

        var isRepeat = new bool[batch.Rows];
        seen.AddFrom(start, (position, _) => isRepeat[position - start] = true);
        using var json = new Utf8JsonWriter(lines);
        foreach (var row in Enumerable.Range(0, batch.Rows).Where(row => !isRepeat[row]))
        {
            json.WriteStartObject();
            json.WriteStartArray("CH"u8);
            json.WriteStringValue(batch.Text(row));
            json.WriteEndArray();
            json.WriteEndObject();
            json.Flush();
            json.Reset();
            lines.Write("\n"u8);
        }
    }
}
