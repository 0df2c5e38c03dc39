using System.Text;
using System.Text.Json;
using BusinessIndex.Deliveries;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Links;

/// <summary>Reads links from JSON objects.</summary>
internal sealed class JsonLinkParser(IRecordReader records, string shown, LinkDraft draft, Findings findings)
    : ILinkParser
{
    private const string IgnoredKey = "a key other than CH, VAT, PAYE and UBRN was ignored";

    private readonly Memo<LinkKey> _keys = new(LinkKeys.OfKey);
    private readonly LooseJson _loose = new();
    private bool _isLoose;
    private bool _hasClusterKey;

    public static JsonReaderOptions Options { get; } =
        new()
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.JsonDepth,
        };

    /// <summary>Whether a key is one under which Parquet, BigQuery or MongoDB wraps a list or its item.</summary>
    public static bool IsWrapper(ref Utf8JsonReader reader) =>
        reader.GetString() is "list" or "element" or "item" or "array" or "bag" or "array_element" or ['$', ..];

    public bool Parse()
    {
        var json = records.Text.TrimEnd(" \t,\x1A"u8);

        // An exception takes a thousand times as long as this look, and a wrong file would throw one on every line.
        if (json.TrimStart(" \t"u8) is not [(byte)'{' or (byte)'[', ..])
        {
            draft.Start(records.Line);
            draft.Fault = new LinkFault(RejectReasons.NotJson, "");
            return true;
        }

        if (!TryRead(_isLoose ? _loose.Mend(json) : json) && !_isLoose)
        {
            // For the same reason, once one link has needed mending, all are mended first.
            var mended = _loose.Mend(json);
            _isLoose = !mended.SequenceEqual(json) && TryRead(mended);
        }

        return true;
    }

    private static ReadOnlySpan<byte> TextOf(ref Utf8JsonReader reader) =>
        reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(reader.GetString()!) : reader.ValueSpan;

    private bool TryRead(ReadOnlySpan<byte> json)
    {
        draft.Start(records.Line);
        _hasClusterKey = false;
        var reader = new Utf8JsonReader(json, Options);
        try
        {
            ReadLink(ref reader);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            if (reader.CurrentDepth >= Limits.JsonDepth - 1)
            {
                throw Limits.TooDeep(shown, records.Line);
            }

            var opensLink = json.TrimStart(" \t"u8).StartsWith("{"u8);
            draft.Fault = new LinkFault(RejectReasons.NotJson, $"at byte {reader.BytesConsumed + 1}", opensLink);
            return false;
        }

        draft.Finish(_hasClusterKey);
        return true;
    }

    private void ReadLink(ref Utf8JsonReader reader)
    {
        if (reader.Read() && reader.TokenType != JsonTokenType.StartObject)
        {
            reader.Skip();
            draft.Fault = new LinkFault(RejectReasons.NotLink, "a list, not an object");
        }

        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = TextOf(ref reader);
            var key = KeyOf(name);
            reader.Read();
            if (LinkKeys.IsKind(key))
            {
                ReadReferences(ref reader, key);
            }
            else
            {
                ReadOther(ref reader, key, name);
            }
        }

        // This throws on anything after the object.
        reader.Read();
    }

    private LinkKey KeyOf(ReadOnlySpan<byte> name) =>
        name switch
        {
            [(byte)'C', (byte)'H'] => LinkKey.Company,
            [(byte)'V', (byte)'A', (byte)'T'] => LinkKey.Vat,
            [(byte)'P', (byte)'A', (byte)'Y', (byte)'E'] => LinkKey.Paye,
            _ => _keys[name],
        };

    private void ReadOther(ref Utf8JsonReader reader, LinkKey key, scoped ReadOnlySpan<byte> name)
    {
        _hasClusterKey |= key == LinkKey.Cluster;
        if (key == LinkKey.Other)
        {
            draft.OtherKey ??= draft.Link.Count == 0 ? Encoding.UTF8.GetString(name) : null;
            findings.Add(IgnoredKey, records.Line, name);
        }
        else if (reader.TokenType is JsonTokenType.String or JsonTokenType.Number)
        {
            draft.Add(key, TextOf(ref reader).Trim((byte)' '));
        }
        else if (key == LinkKey.Ubrn && reader.TokenType != JsonTokenType.Null)
        {
            draft.Supplied = LinkDraft.NotAUbrn;
        }

        reader.Skip();
    }

    private void ReadReferences(ref Utf8JsonReader reader, LinkKey key)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            ReadItem(ref reader, key);
            return;
        }

        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            ReadItem(ref reader, key);
        }
    }

    private void ReadItem(ref Utf8JsonReader reader, LinkKey key)
    {
        if (reader.TokenType is JsonTokenType.String or JsonTokenType.Number)
        {
            draft.Add(key, TextOf(ref reader));
        }
        else if (reader.TokenType == JsonTokenType.StartArray)
        {
            ReadReferences(ref reader, key);
        }
        else if (reader.TokenType == JsonTokenType.StartObject)
        {
            ReadWrapped(ref reader, key);
        }
        else if (reader.TokenType != JsonTokenType.Null)
        {
            NoteNoReference();
        }
    }

    /// <summary>R writes an empty object for no value.</summary>
    private void ReadWrapped(ref Utf8JsonReader reader, LinkKey key)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isWrapper = IsWrapper(ref reader);
            reader.Read();
            if (isWrapper)
            {
                ReadReferences(ref reader, key);
            }
            else
            {
                NoteNoReference();
                reader.Skip();
            }
        }
    }

    private void NoteNoReference() =>
        draft.Fault ??= new LinkFault(RejectReasons.NotLink, "a reference is neither text nor a number");
}
