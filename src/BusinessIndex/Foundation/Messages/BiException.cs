namespace BusinessIndex;

/// <summary>Why a command stopped. The values are the exit codes.</summary>
public enum Fault
{
    Failed = 1,
    Usage = 2,
    Refused = 3,
    Held = 4,
    Locked = 5,
}

/// <summary>An error whose message is written for the operator: where, why, and what to do.</summary>
public sealed class BiException(Fault fault, string message, Exception? cause = null) : Exception(message, cause)
{
    public Fault Fault { get; } = fault;

    /// <summary>The same call may succeed later, so a host that retries should.</summary>
    public bool IsTransient { get; init; }

    public static BiException Failed(string message, Exception? cause = null) => new(Fault.Failed, message, cause);

    public static BiException Usage(string message) => new(Fault.Usage, message);

    public static BiException Refused(string message, Exception? cause = null) => new(Fault.Refused, message, cause);

    /// <summary>Words any exception for the operator.</summary>
    public static BiException From(Exception error) =>
        error switch
        {
            BiException known => known,
            AggregateException { InnerException: { } first } => From(first),
            _ => Failed(MessageFor(error), error),
        };

    private static string MessageFor(Exception error)
    {
        var cause = error.Message.TrimEnd('.');
        return error switch
        {
            OperationCanceledException => "The run was cancelled. Run it again to finish.",
            ArgumentOutOfRangeException when cause.Contains("file length", StringComparison.Ordinal) =>
                "A file grew too large for the file system, or for the limit of 'ulimit -f'. "
                    + "Raise that, then run the command again.",
            IOException when FullDisk.Caused(error) => $"{cause}. {FullDisk.Advice}, then run the command again.",
            _ when EngineMemory.RanOut(error) =>
                $"{cause.Split('\n')[0].TrimEnd('.')}. {EngineMemory.Advice}, then run the command again.",
            IOException or UnauthorizedAccessException =>
                $"{cause}. Check the free space and permissions there, then run the command again.",
            _ => $"{cause} ({error.GetType().Name}). Run the command again with --verbose to see where.",
        };
    }
}
