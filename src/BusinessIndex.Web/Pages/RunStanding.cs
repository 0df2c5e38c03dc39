using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Runs;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>Where a run stands today. Its own record knows only how things stood when it ended.</summary>
internal static class RunStanding
{
    /// <summary>Null if what the run said still holds.</summary>
    public static async Task<Hindsight?> FindAsync(Call call, RunReport run)
    {
        // The lake's pointer, since the served release lags behind it while a new one is being indexed.
        var pointer = (await ReleaseCatalog.CurrentAsync(call.Served.Lake, call.Cancel)).Pointer;
        if (run.Status == RunStatus.Published)
        {
            return run.RunId == pointer.RunId ? null : OfRelease(run, pointer);
        }

        var title = run.Status == RunStatus.Held ? $"{Verdict.SubjectOf(run)} was held" : Verdict.Title(run);
        Html standing = $"The register has changed since this run. {Current(pointer)}";
        return pointer.History[^1].At > run.StartedAt ? new Hindsight(title, standing) : null;
    }

    private static Hindsight OfRelease(RunReport run, ReleasePointer pointer)
    {
        var subject = Verdict.SubjectOf(run);
        var lineage = new Lineage(pointer);
        if (lineage.Undone.Contains(run.RunId))
        {
            Html undone = $"A rollback has set this release aside, and its changes are undone. {Current(pointer)}";
            return new Hindsight($"{subject} was published, then rolled back", undone) { IsRolledBack = true };
        }

        if (run.Period is not null && lineage.StandingOf(run.Period) is { } last && last != run.RunId)
        {
            Html corrected = $"""<a href="{Urls.Run(last)}">A later release</a> has replaced this one.""";
            return new Hindsight($"{subject} was published, then replaced", $"{corrected} {Current(pointer)}");
        }

        return new Hindsight($"{subject} was published", $"A later month has followed it. {Current(pointer)}");
    }

    private static Html Current(ReleasePointer pointer) =>
        $"""The current release is that of <a href="{Urls.Run(pointer.RunId)}">{Blocks.Month(pointer.Period)}</a>.""";
}
