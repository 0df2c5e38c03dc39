using BusinessIndex.Comparing;
using BusinessIndex.Runs;
using BusinessIndex.Views;
using BusinessIndex.Web.Answering;

namespace BusinessIndex.Web.Pages;

internal static class MonthCounts
{
    /// <summary>The runs, with counts that add up from month to month even where an earlier version recorded them.</summary>
    public static async Task<List<RunReport>> RecountAsync(
        Call call,
        LakeDatabase database,
        IEnumerable<RunReport> runs
    )
    {
        var known = call.Served.Recounted;
        var pending = runs.Where(run => !run.CountsEntries && !known.ContainsKey(run.RunId)).ToList();
        try
        {
            foreach (var run in await OldRuns.RecountAsync(database, pending))
            {
                known[run.RunId] = run;
            }
        }
        catch (BiException damage) when (!damage.IsTransient)
        {
            // The list of runs is needed most when a month is damaged, and that month's own page says so.
        }

        return [.. runs.Select(run => known.GetValueOrDefault(run.RunId, run))];
    }
}
