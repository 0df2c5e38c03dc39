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
        UnusedMemory.NoteAllocated(length * sizeof(T));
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
