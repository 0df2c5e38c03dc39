using System.Text;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Deliveries;

internal static class RejectReasons
{
    public const string FieldCount = "wrong number of fields";
    public const string UnclosedQuote = "a quote never closes";
    public const string RepeatedHeader = "repeats the header";
    public const string BlankKey = "blank key";
    public const string DestroyedKey = "key destroyed by a spreadsheet";
    public const string KeyNotNumber = "key is not a number";
    public const string KeyNotPostCode = "key is not a postcode";
    public const string NotJson = "JSON does not parse";
    public const string NotLink = "JSON is not a link";
    public const string BrokenList = "a list of references is not all there";
    public const string NoReference = "link has no reference";
    public const string Duplicate = "duplicate";
}

internal sealed class RejectedRow
{
    public long Line { get; set; }

    public string Reason { get; set; } = "";

    public string Detail { get; set; } = "";

    public string Text { get; set; } = "";

    public static RejectedRow Of(IRecordReader record, string reason, string detail) =>
        new()
        {
            Line = record.Line,
            Reason = reason,
            Detail = detail,
            Text = Encoding.UTF8.GetString(record.Text),
        };
}

/// <summary>The rows that one partition sets aside, saved to the lake a batch at a time.</summary>
internal sealed class RejectLog(ILake lake, string folder)
{
    private const int BatchBytes = 8 << 20;
    private static readonly Field[] Fields =
    [
        Field.Number("Line"),
        Field.Text("Reason"),
        Field.Text("Detail"),
        Field.Text("Text"),
    ];

    private readonly List<RejectedRow> _batch = [];
    private long _bytes;

    public List<string> Files { get; } = [];

    public long Count { get; private set; }

    /// <summary>The line of a broken record with which the text ends; otherwise 0.</summary>
    public long CutLine { get; private set; }

    public bool IsFull => _bytes > BatchBytes;

    public static async Task<IList<RejectedRow>> ReadAsync(ILake lake, string path, CancellationToken cancel)
    {
        var rows = new List<RejectedRow>();
        await using var cursor = await RowCursor.OpenAsync(lake, [path], Field.NamesOf(Fields), cancel);
        for (; cursor.HasRow; await cursor.NextAsync())
        {
            rows.Add(
                new RejectedRow
                {
                    Line = cursor.Number("Line"),
                    Reason = cursor.Text("Reason") ?? "",
                    Detail = cursor.Text("Detail") ?? "",
                    Text = cursor.Text("Text") ?? "",
                }
            );
        }

        return rows;
    }

    public void Add(IRecordReader record, string reason, string detail = "")
    {
        _batch.Add(RejectedRow.Of(record, reason, Findings.Shorten(detail)));
        _bytes += _batch[^1].Text.Length + 100;
        Count++;
    }

    /// <summary>Adds a record whose end is missing. If the text ends there, it was cut short.</summary>
    public void AddUnfinished(IRecordReader record, string reason, string detail = "")
    {
        Add(record, reason, detail);
        if (record.EndsAbruptly)
        {
            CutLine = record.Line;
        }
    }

    public async Task SaveAsync(CancellationToken cancel)
    {
        if (_batch.Count == 0)
        {
            return;
        }

        Files.Add($"{folder}/rejects-{Files.Count}.parquet");
        await TableWriter.WriteAsync(lake, Files[^1], Fields, WriteBatchAsync, cancel);
        _batch.Clear();
        _bytes = 0;
    }

    private Task WriteBatchAsync(TableWriter table)
    {
        var lines = table.ColumnNamed("Line");
        var reasons = table.ColumnNamed("Reason");
        var details = table.ColumnNamed("Detail");
        var texts = table.ColumnNamed("Text");
        foreach (var row in _batch)
        {
            lines.AddNumber(row.Line);
            reasons.AddText(Encoding.UTF8.GetBytes(row.Reason));
            details.AddText(Encoding.UTF8.GetBytes(row.Detail));
            texts.AddText(Encoding.UTF8.GetBytes(row.Text));
            table.EndRow();
        }

        return Task.CompletedTask;
    }
}
