namespace BusinessIndex.Web.Answering;

/// <summary>A kind of work that is bounded by itself, so that a rush of one kind does not starve the others.</summary>
/// <param name="AtOnce">How many requests are worked on together.</param>
/// <param name="MostWaiting">Any more are refused at once.</param>
/// <param name="LongestWait">A request that has waited so long is refused. Null stands for serve.timeout.</param>
internal sealed record WorkQueue(string Name, int AtOnce, int MostWaiting, TimeSpan? LongestWait = null)
{
    // More at once would only make each slower, until honest searches ran out of time.
    public static WorkQueue Searches { get; } = new("searches", 2 * Environment.ProcessorCount, MostWaiting: 64);

    // A table or a whole list reads every entry. One at a time leaves the searches their share of the cores.
    public static WorkQueue Tables { get; } =
        new("tables and lists", AtOnce: 1, MostWaiting: 8, TimeSpan.FromSeconds(60));

    // Each already uses every core, so more at once would only hold more row groups in memory.
    public static WorkQueue LakeReads { get; } =
        new("reads of the lake", AtOnce: 2, MostWaiting: 64, TimeSpan.FromSeconds(30));
}
