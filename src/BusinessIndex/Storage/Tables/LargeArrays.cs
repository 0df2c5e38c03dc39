using System.Runtime.InteropServices;

namespace BusinessIndex.Tables;

/// <summary>
/// Arrays that are read in random order. Linux is asked to back them with huge pages, without which each look-up
/// also waits for the page tables.
/// </summary>
internal static partial class LargeArrays
{
    private const nint HugePage = 2 << 20;
    private const int UseHugePages = 14;

    private const long WorthCollecting = 64 << 20;

    private static long s_bytesSinceCollection;

    /// <summary>
    /// For the start of a step. The collector cannot see what DuckDB and the file cache need, and would keep the
    /// gigabytes that the last step is done with.
    /// </summary>
    /// <param name="isNeeded">Collects even if few of these arrays were made.</param>
    public static void GiveBackUnused(bool isNeeded = false)
    {
        if (Interlocked.Exchange(ref s_bytesSinceCollection, 0) >= WorthCollecting || isNeeded)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    public static T[] Zeroed<T>(long length)
        where T : unmanaged
    {
        var array = Uninitialized<T>(length);
        Array.Clear(array);
        return array;
    }

    public static unsafe T[] Uninitialized<T>(long length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(checked((int)length));
        Interlocked.Add(ref s_bytesSinceCollection, length * sizeof(T));
        fixed (T* first = array)
        {
            var start = ((nint)first + HugePage - 1) & -HugePage;
            var end = (nint)(first + array.Length) & -HugePage;
            if (OperatingSystem.IsLinux() && start < end)
            {
                // Only advice, so a refusal does not matter.
                _ = Advise(start, end - start, UseHugePages);
            }
        }

        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}
