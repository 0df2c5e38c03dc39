using Lucene.Net.Codecs;
using Lucene.Net.Codecs.Lucene40;
using Lucene.Net.Codecs.Lucene46;

namespace BusinessIndex.Web.Lookups;

/// <summary>
/// Lucene's usual format, but with stored entries that are not compressed. They are half as large again, and several
/// times as quick to write and to fetch.
/// </summary>
internal sealed class PlainEntries() : FilterCodec(new Lucene46Codec())
{
    private static readonly DefaultCodecFactory Codecs = new() { CustomCodecTypes = [typeof(PlainEntries)] };

    public override StoredFieldsFormat StoredFieldsFormat { get; } = new Lucene40StoredFieldsFormat();

    /// <summary>A reader finds its codec by name.</summary>
    public static void Register() => SetCodecFactory(Codecs);
}
