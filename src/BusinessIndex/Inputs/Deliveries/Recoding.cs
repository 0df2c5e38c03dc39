using BusinessIndex.Configuration;
using BusinessIndex.Text;

namespace BusinessIndex.Deliveries;

/// <summary>Rewrites a text that the readers cannot take as it is, as lines of UTF-8.</summary>
internal sealed class Recoding(Transcoder? transcoder, bool hasRecordSeparators)
{
    /// <summary>Null if the text needs none.</summary>
    public static Recoding? For(TextScan scan, Settings settings)
    {
        var named = settings.Get(InputSettings.Encoding) is { } name ? CodePages.Find(name) : null;
        if (named is not null && !CodePages.IsUnicode(named) && !scan.Encoding.IsUtf8)
        {
            return new Recoding(new Transcoder(named), scan.HasRecordSeparators);
        }

        return scan.HasRecordSeparators ? new Recoding(transcoder: null, hasRecordSeparators: true) : null;
    }

    public Task ReadAsync(Stream stream, BlockHandler eachBlock, CancellationToken cancel)
    {
        stream.Position = 0;
        return Blocks.ReadAsync(stream, block => eachBlock(Recode(block)), readAhead: false, cancel);
    }

    private ReadOnlySpan<byte> Recode(ReadOnlySpan<byte> block)
    {
        var text = transcoder is null ? block : transcoder.ToUtf8(block);
        if (!hasRecordSeparators)
        {
            return text;
        }

        var lines = text.ToArray();
        lines.AsSpan().Replace(TextScan.RecordSeparator, (byte)'\n');
        return lines;
    }
}
