using System.Text;

namespace BusinessIndex.Deliveries;

internal enum Package
{
    None,
    Zip,
    Gzip,
    Parquet,

    /// <summary>UTF-16 or UTF-32.</summary>
    WideText,
}

/// <summary>Tells what a file is from its first bytes, whatever its name says.</summary>
internal static class Packaging
{
    private const int HeadBytes = 512;

    public static Package Of(Stream stream, string shown)
    {
        var head = new byte[HeadBytes];
        var length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return Of(head.AsSpan(0, length), shown);
    }

    public static Package Of(ReadOnlySpan<byte> head, string shown)
    {
        head = head[..Math.Min(head.Length, HeadBytes)];
        ForeignFiles.Refuse(head, shown);
        var package = head switch
        {
            [(byte)'P', (byte)'K', 3 or 5 or 7, 4 or 6 or 8, ..] => Package.Zip,
            [0x1F, 0x8B, ..] => Package.Gzip,
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', ..] => Package.Parquet,
            _ => WideEncoding(head) is null ? Package.None : Package.WideText,
        };
        if (package == Package.None)
        {
            ForeignFiles.RefuseBinary(head, shown);
        }

        return package;
    }

    public static Encoding? WideEncoding(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
}
