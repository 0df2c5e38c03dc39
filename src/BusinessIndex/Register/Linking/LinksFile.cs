using System.Buffers;
using System.Text.Json;
using BusinessIndex.Lakes;

namespace BusinessIndex.Linking;

/// <summary>The businesses as JSON Lines, in the form that a delivery's links take.</summary>
internal static class LinksFile
{
    /// <summary>Returns how many links it wrote.</summary>
    public static async Task<long> WriteAsync(
        ILake lake,
        string path,
        RecordReferences references,
        UnionFind businesses,
        CancellationToken cancel
    )
    {
        long links = 0;
        await lake.WriteAsync(
            path,
            stream =>
            {
                links = Write(stream, references, businesses);
                return Task.CompletedTask;
            },
            cancel
        );
        return links;
    }

    private static long Write(Stream stream, RecordReferences references, UnionFind businesses)
    {
        const int FlushAt = 1 << 18;
        var next = businesses.ChainMembers();
        var lines = new ArrayBufferWriter<byte>(2 * FlushAt);
        using var json = new Utf8JsonWriter(lines, new JsonWriterOptions { SkipValidation = true });
        long links = 0;
        for (var first = 0; first < next.Length; first++)
        {
            if (businesses.Find(first) != first || references.IsRepeat(first))
            {
                continue;
            }

            WriteLink(json, references, first, next);
            lines.Write("\n"u8);
            links++;
            if (lines.WrittenCount >= FlushAt)
            {
                stream.Write(lines.WrittenSpan);
                lines.ResetWrittenCount();
            }
        }

        stream.Write(lines.WrittenSpan);
        return links;
    }

    private static void WriteLink(Utf8JsonWriter json, RecordReferences references, int first, int[] next)
    {
        json.WriteStartObject();
        int? member = first;
        foreach (var kind in RecordIds.Kinds)
        {
            json.WriteStartArray(RecordIds.SourceOf(kind).Name);
            while (member is { } id && references.Ids.KindOf(id) == kind)
            {
                json.WriteStringValue(references[id]);
                member = next[id] == 0 ? null : next[id];
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
        json.Flush();
        json.Reset();
    }
}
