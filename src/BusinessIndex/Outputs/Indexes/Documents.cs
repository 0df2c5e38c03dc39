using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using BusinessIndex.Configuration;
using BusinessIndex.Entries;
using BusinessIndex.Tables;

namespace BusinessIndex.Indexes;

/// <summary>Turns entries into documents, with the columns' own names and without nulls.</summary>
internal static class Documents
{
    /// <summary>The documents of some row groups, a request's worth at a time. Nothing is read ahead.</summary>
    public static IEnumerable<List<Document>> InBatches(
        TableFile file,
        IEnumerable<int>? rowGroups,
        DocumentFormat format,
        Settings settings
    )
    {
        var mostDocuments = Math.Min(format.MostDocuments, settings.Get(IndexSettings.BatchDocuments));
        var mostBytes = Math.Min(format.MostBytes, settings.Get(IndexSettings.BatchBytes));
        var batch = new List<Document>();
        var bytes = 0L;
        foreach (var document in Read(file, rowGroups, format))
        {
            if (batch.Count == mostDocuments || (batch.Count > 0 && bytes + document.RequestBytes > mostBytes))
            {
                yield return batch;
                batch = new List<Document>(batch.Count);
                bytes = 0;
            }

            batch.Add(document);
            bytes += document.RequestBytes;
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }

    private static IEnumerable<Document> Read(TableFile file, IEnumerable<int>? rowGroups, DocumentFormat format)
    {
        var sent = EntrySchema.For(Outlets.Search);
        var fields = Field
            .NamesOf(sent)
            .Select(name => new Property(
                JsonEncodedText.Encode(name),
                format.NumbersAsText.Contains(name),
                format.MostTextBytes
            ))
            .ToArray();
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new() { Encoder = format.Encoder, SkipValidation = true });
        foreach (var columns in file.Read(sent, rowGroups))
        {
            for (var row = 0; row < columns[0].Rows; row++)
            {
                buffer.ResetWrittenCount();
                json.Reset();
                WriteEntry(json, fields, columns, row);
                yield return new(columns[0].Number(row), buffer.WrittenSpan.ToArray());
            }
        }
    }

    private static void WriteEntry(Utf8JsonWriter json, Property[] fields, Column[] columns, int row)
    {
        json.WriteStartObject();
        for (var at = 0; at < columns.Length; at++)
        {
            var column = columns[at];
            var field = fields[at];
            if (column.Field.IsList)
            {
                json.WriteStartArray(field.Name);
                WriteValues(json, column, row, field);
                json.WriteEndArray();
            }
            else if (!column.IsNull(row))
            {
                json.WritePropertyName(field.Name);
                WriteValues(json, column, row, field);
            }
        }

        json.WriteEndObject();
        json.Flush();
    }

    private static void WriteValues(Utf8JsonWriter json, Column column, int row, Property field)
    {
        for (var item = 0; item < column.Count(row); item++)
        {
            if (column.Field.IsText)
            {
                json.WriteStringValue(Clip(column.Text(row, item), field.MostBytes));
            }
            else if (field.AsText)
            {
                json.WriteStringValue(column.Number(row, item).ToString(CultureInfo.InvariantCulture));
            }
            else
            {
                json.WriteNumberValue(column.Number(row, item));
            }
        }
    }

    /// <summary>Cuts between characters.</summary>
    private static ReadOnlySpan<byte> Clip(ReadOnlySpan<byte> text, int mostBytes)
    {
        if (text.Length <= mostBytes)
        {
            return text;
        }

        var isWhole = Rune.DecodeLastFromUtf8(text[..mostBytes], out _, out var lastBytes) == OperationStatus.Done;
        return text[..(isWhole ? mostBytes : mostBytes - lastBytes)];
    }

    private readonly record struct Property(JsonEncodedText Name, bool AsText, int MostBytes);
}
