using System.Buffers;

namespace BusinessIndex.Tables;

internal static class Varints
{
    /// <summary>Seven bits to a byte, the lowest first. The eighth says that more follow.</summary>
    public static void WriteVarint(this ArrayBufferWriter<byte> target, ulong value)
    {
        var bytes = target.GetSpan(10);
        var length = 0;
        for (; value > 0x7F; value >>= 7)
        {
            bytes[length++] = (byte)(value | 0x80);
        }

        bytes[length++] = (byte)value;
        target.Advance(length);
    }
}
