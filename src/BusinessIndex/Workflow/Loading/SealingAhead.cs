using BusinessIndex.Releases;
using BusinessIndex.Releasing;
using BusinessIndex.Runs;

namespace BusinessIndex.Loading;

/// <summary>
/// Runs the share of sealing that belongs to some finished tables beside the steps that follow them.
/// All of them end before a fault in any is thrown, so that nothing is left running in scratch space.
/// </summary>
internal static class SealingAhead
{
    /// <param name="parts">Their paths in scratch space.</param>
    public static async Task<(T Result, IReadOnlyList<SealedFile> Summed)> DuringAsync<T>(
        IWorkflowHost host,
        Month month,
        IReadOnlyList<string> parts,
        Func<Task<T>> work
    )
    {
        if (month.IsCheck)
        {
            return (await work(), []);
        }

        var flushing = host.CallAsync(Sealing.FlushAhead, parts);
        var summing = host.CallAsync(Sealing.SumAhead, parts);
        var working = work();
        await Task.WhenAll(working, flushing, summing);
        return (await working, await summing);
    }
}
