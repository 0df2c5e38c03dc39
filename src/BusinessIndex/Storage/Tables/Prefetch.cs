using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace BusinessIndex.Tables;

/// <summary>Has the processor start on memory that will soon be needed. It changes no result.</summary>
internal static class Prefetch
{
    private const int CacheLine = 64;

    public static unsafe void One<T>(ref T place)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref place));
        }
    }

    public static void All<T>(ReadOnlySpan<T> values)
        where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(values);
        for (var at = 0; at < bytes.Length; at += CacheLine)
        {
            One(ref Unsafe.AsRef(in bytes[at]));
        }
    }
}
