namespace BusinessIndex.Tables;

/// <summary>
/// The collector cannot see what DuckDB and the file cache need, and would keep the gigabytes that the last step is
/// done with.
/// </summary>
internal static class UnusedMemory
{
    private const long WorthCollecting = 64 << 20;

    private static long s_bytesSinceCollection;

    public static void NoteAllocated(long bytes) => Interlocked.Add(ref s_bytesSinceCollection, bytes);

    /// <summary>For the start of a step.</summary>
    /// <param name="isNeeded">Collects even if few <see cref="LargeArrays"/> were made.</param>
    public static void GiveBack(bool isNeeded = false)
    {
        if (Interlocked.Exchange(ref s_bytesSinceCollection, 0) >= WorthCollecting || isNeeded)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
