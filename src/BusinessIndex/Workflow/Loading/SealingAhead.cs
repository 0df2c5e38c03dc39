using BusinessIndex.Progress;
using BusinessIndex.Releasing;
using BusinessIndex.Runs;

namespace BusinessIndex.Loading;

/// <summary>
/// The sources' tables are final once converted, so their share of sealing runs beside the steps that follow.
/// All of them end before a fault in any is thrown, so that nothing is left running in scratch space.
/// </summary>
internal static class SealingAhead
{
    public static async Task<Draft> DuringAsync(IWorkflowHost host, Month month, Func<Task<Draft>> build)
    {
        if (month.IsCheck)
        {
            return await build();
        }

        var flushing = host.CallAsync(Sealing.FlushAhead, month.Delivery.KeptParts);
        var summing = host.CallAsync(Sealing.SumAhead, month.Delivery.KeptParts);
        var building = build();
        await Task.WhenAll(building, flushing, summing);

        var draft = await building;
        return draft with { Summed = await summing };
    }
}
