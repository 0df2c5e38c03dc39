namespace BusinessIndex;

internal static class EngineMemory
{
    public const string Advice = "Raise memory-limit";

    /// <summary>DuckDB tells this fault from others only by its words.</summary>
    public static bool RanOut(Exception? error) =>
        error?.Message.Contains("Out of Memory Error", StringComparison.Ordinal) == true;
}
