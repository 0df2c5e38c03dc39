using System.Buffers;
using System.Runtime.CompilerServices;

namespace BusinessIndex.Tables;

/// <summary>
/// Pooled arrays. Without the pool, every partition would grow and clear megabytes of column buffers anew.
/// </summary>
internal static class Buffers
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Grow<T>(ref T[] buffer, int needed)
    {
        var larger = Pool<T>.Arrays.Rent((int)Math.Clamp(2L * buffer.Length, needed + 1, Array.MaxLength));
        buffer.CopyTo(larger, 0);
        Release(ref buffer);
        buffer = larger;
    }

    /// <summary>Leaves a small array in its place, whose first value is zero.</summary>
    public static void Release<T>(ref T[] buffer)
    {
        Pool<T>.Arrays.Return(buffer);
        buffer = Smallest<T>();
    }

    public static T[] Smallest<T>() => new T[16];

    // The shared pool keeps too few arrays of a size for a table of 55 columns.
    private static class Pool<T>
    {
        public static readonly ArrayPool<T> Arrays = ArrayPool<T>.Create(
            maxArrayLength: 8 << 20,
            maxArraysPerBucket: 512
        );
    }
}
