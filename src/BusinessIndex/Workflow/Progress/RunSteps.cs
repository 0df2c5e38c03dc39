using BusinessIndex.Converting;
using BusinessIndex.Gates;
using BusinessIndex.Indexes;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Releasing;
using BusinessIndex.Sql;
using BusinessIndex.Steps;
using BusinessIndex.Tables;

namespace BusinessIndex.Progress;

/// <summary>The steps that a monthly load and an import share, each noted in the run's report.</summary>
internal static class RunSteps
{
    public static async Task<RunStart> StartAsync(this RunProgress run, string delivery, bool isCheck)
    {
        var start = await run.Host.CallAsync(RunStart.Read, new StartInput(run.Id, delivery, isCheck));
        run.Started(start);
        return start;
    }

    /// <summary>Runs a script on the run's engine, and returns its outputs.</summary>
    public static async Task<TablePaths> RunJobAsync(this RunProgress run, string script, TablePaths inputs)
    {
        var job = new SqlJob(run.Id, script, inputs);
        var ended = await SqlJobs.RunAsync(run.Host, run.Report.Engine!, job, run.SawJob);
        return new TablePaths(ended.Outputs!);
    }

    public static async Task ListRejectsAsync(
        this RunProgress run,
        ConvertedDelivery delivery,
        IReadOnlyList<string> duplicates,
        IReadOnlyList<string> repeatedLinks
    )
    {
        var input = new RejectListingInput(run.Id, delivery.Partitions, duplicates, repeatedLinks);
        run.SetAside(delivery, await run.Host.CallAsync(RejectListing.Write, input));
    }

    /// <summary>Holds the run if a gate trips, unless it was accepted.</summary>
    public static void PassGates(this RunProgress run, RunStart start, GateFindings findings)
    {
        findings = findings with { PostcodesBefore = start.Current?.Release.Postcodes?.Postcodes ?? 0 };
        run.Judged(start.Gates.Judge(run.Report, start.Before, findings));
        var tripped = run.Report.Gates.Where(gate => gate.Tripped).ToList();
        if (tripped.Count > 0 && !run.Report.Accepted)
        {
            var reasons = string.Join(
                ' ',
                tripped.Select(gate => $"The {gate.Name} gate holds the run: {gate.Finding}")
            );
            throw new BiException(
                Fault.Held,
                $"{reasons} Nothing was published. "
                    + "Correct the delivery or, if the month is right, run it again with --accept."
            );
        }
    }

    public static Task<Release> SealAsync(this RunProgress run, Draft draft)
    {
        var input = new SealInput(run.Report, draft.Tables, draft.SourceFiles, run.Rejects!)
        {
            Review = run.Review,
            Summed = draft.Summed,
            Postcodes = draft.Postcodes,
        };
        return run.Host.CallAsync(Sealing.Seal, input);
    }

    public static Task IndexAsync(this RunProgress run, Release release)
    {
        run.BeginsIndex();
        return Indexing.BuildAsync(run.Host, release.RunId, release.Parts(Layout.Entries), release.Entries);
    }

    public static async Task PublishAsync(this RunProgress run, Release release, Draft draft, RunStart start)
    {
        run.BeginsToPublish();
        var publication = new Publication(release.RunId, release.Period, run.Host.Now, RolledBack: false);
        var input = new PublishInput(
            run.Id,
            publication,
            release.Tables[Layout.Retired],
            draft.HighWater,
            start.Current
        )
        {
            Undone = release.Tables.GetValueOrDefault(Layout.Undone),
            Journal = start.Journal,
        };
        await run.Host.CallAsync(Publishing.Publish, input);
        run.Published();
        await Upkeep.FollowPointerAsync(run.Host, new FollowInput(run.Id, draft.Extracts, start.Abandoned));
    }
}
