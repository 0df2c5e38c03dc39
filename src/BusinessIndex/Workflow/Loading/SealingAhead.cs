using BusinessIndex.Progress;
using BusinessIndex.Releases;
using BusinessIndex.Releasing;

namespace BusinessIndex.Loading;

/// <summary>
/// Flushes, checksums and copies some finished tables beside the steps that follow them.
/// All of them end before a fault in any is thrown, so that nothing is left running in scratch space.
/// </summary>
internal static class SealingAhead
{
    /// <param name="parts">Their paths in scratch space.</param>
    /// <param name="copied">Those of them that WORKINGDATA will have too.</param>
    public static async Task<(T Result, IReadOnlyList<SealedFile> Summed)> DuringAsync<T>(
        RunProgress run,
        Month month,
        IReadOnlyList<string> parts,
        IReadOnlyList<string> copied,
        Func<Task<T>> work
    )
    {
        if (month.IsCheck)
        {
            return (await work(), []);
        }

        var flushing = run.Host.CallAsync(Sealing.FlushAhead, parts);
        var summing = SumAndCopyAsync();
        var working = work();
        await Task.WhenAll(working, flushing, summing);
        return (await working, await summing);

        async Task<IReadOnlyList<SealedFile>> SumAndCopyAsync()
        {
            var summed = await run.Host.CallAsync(Sealing.SumAhead, parts);
            var wanted = summed.IntersectBy(copied, file => file.Path);
            await run.Host.CallAsync(EarlyCopies.Make, new EarlyCopyInput(run.Id, [.. wanted]));
            return summed;
        }
    }
}
