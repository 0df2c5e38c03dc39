using BusinessIndex.Progress;
using BusinessIndex.Releasing;
using BusinessIndex.Runs;

namespace BusinessIndex.Loading;

/// <summary>
/// The sources' tables are final once converted, so their share of sealing runs beside the steps that follow.
/// Both always end before a fault in either is thrown, so that nothing is left running in scratch space.
/// </summary>
internal static class SealingAhead
{
    public static async Task<Draft> FlushDuringAsync(IWorkflowHost host, Month month, Func<Task<Draft>> build)
    {
        if (month.IsCheck)
        {
            return await build();
        }

        var flushing = host.CallAsync(Sealing.FlushAhead, month.Delivery.KeptParts);
        var building = build();
        await Task.WhenAll(building, flushing);
        return await building;
    }

    public static async Task<Draft> SumDuringAsync(IWorkflowHost host, Month month, Func<Task<Draft>> build)
    {
        if (month.IsCheck)
        {
            return await build();
        }

        var building = build();
        var summing = host.CallAsync(Sealing.SumAhead, month.Delivery.KeptParts);
        await Task.WhenAll(building, summing);

        var draft = await building;
        return draft with { Summed = await summing };
    }
}
