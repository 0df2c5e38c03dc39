using BusinessIndex.Deliveries;
using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Progress;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Loading;

/// <param name="Retired">The parts of the month's table of retired UBRNs.</param>
/// <param name="Summed">The entries, with their checksum.</param>
internal sealed record Built(
    Assembled Assembled,
    BuildReview Review,
    IReadOnlyList<string> Retired,
    IReadOnlyList<SealedFile> Summed
);

/// <summary>Makes an entry of each numbered link: join, then assemble.</summary>
internal sealed class EntryBuilding(IWorkflowHost host, RunProgress run, Month month)
{
    private const string DamagedPast =
        "An earlier release cannot be read, so this month's births, splits and returns may be told wrongly. "
        + "No UBRN is affected. Run 'bi verify', and restore what it names.";

    /// <summary>Returns the outputs of build.sql.</summary>
    public Task<TablePaths> JoinAsync(Numbered numbered)
    {
        var sifted = numbered.Matched.Sifted;
        var inputs = new TablePaths(sifted.Delivered)
        {
            ["open_ubrns"] = numbered.Matched.Outputs["open_ubrns"],
            ["sharing"] = numbered.Matched.Outputs["sharing"],
            ["numbers"] = numbered.Numbers,
            ["last_links"] = month.Carried.Live,
            ["last_retired"] = month.Carried.Retired,
        };
        foreach (var (name, parts) in sifted.InMemory ? month.NothingToJoin : month.Facts)
        {
            inputs[name] = parts;
        }

        return run.RunJobAsync("build", inputs);
    }

    public async Task<Built> AssembleAsync(Numbered numbered, TablePaths joined)
    {
        var assembled = await host.CallAsync(Assembled.Assemble, InputOf(numbered.Matched.Sifted, joined));
        string[] entries = [assembled.Entries];
        var (review, summed) = await SealingAhead.DuringAsync(run, month, entries, copied: entries, () =>
            ReviewAsync(numbered, joined, assembled)
        );
        return new Built(assembled, review, joined["retired_output"], summed);
    }

    private async Task<BuildReview> ReviewAsync(Numbered numbered, TablePaths joined, Assembled assembled)
    {
        var findings = assembled.Findings ?? joined;
        await run.ListRejectsAsync(month.Delivery, findings["duplicates"], numbered.Matched.Outputs["repeated_links"]);

        var review = await host.CallAsync(BuildReview.Read, findings);
        run.Assembled(assembled.Comparison, numbered.Review, review);
        run.Corrected(assembled.SourceChanged, assembled.RetiredCorrections);
        RequireEveryLinkNumbered();
        await CompareWithMonthBeforeAsync(assembled);
        return review;
    }

    private AssembleInput InputOf(Sifted sifted, TablePaths joined)
    {
        var entriesBefore = month.Start.Current?.Release.Parts(Layout.Entries) ?? [];
        return new AssembleInput(
            run.Id,
            run.Report.Period!,
            joined["businesses"],
            joined["fates"],
            entriesBefore,
            WithExtracts: !month.IsCheck
        )
        {
            Quiet = sifted.Quiet,
            Facts = sifted.InMemory ? month.Facts : null,
            Journal = month.Start.Journal,
        };
    }

    private void RequireEveryLinkNumbered()
    {
        var loaded = run.Report.Sources[Source.Links.Name].Loaded;
        if (loaded != run.Report.Links)
        {
            throw Audit.Broken(
                $"{Figures.Count(loaded, "link")} came in, but {Figures.Count(run.Report.Links)} have a UBRN"
            );
        }
    }

    /// <summary>
    /// The feed is against the current release alone. A correction's readers ask what changed since the month before,
    /// and only the earlier months can tell a return from a number that a rolled-back run gave out.
    /// </summary>
    private async Task CompareWithMonthBeforeAsync(Assembled assembled)
    {
        if (month.Start.Current is not { } current)
        {
            return;
        }

        var lineage = new Lineage(current.Pointer);
        var period = run.Report.Period!;
        var before = lineage.BeforeMonth(period);
        var changes = assembled.Comparison.Changes;
        run.ComparedWith(
            lineage.Standing.FindLast(standing => standing.Period != period)?.RunId,
            changes.Returned == 0 ? changes : await CountSinceAsync(current.Release.RunId, changes) ?? changes,
            netChanges: before == current.Release.RunId ? null : await CountSinceAsync(before, counted: null)
        );

        async Task<ChangeCounts?> CountSinceAsync(string? since, ChangeCounts? counted)
        {
            var counts = await host.CallAsync(
                MonthBefore.Compare,
                new MonthBeforeInput(run.Id, period, since, assembled.History) { Counted = counted }
            );
            if (counts is null && !run.Report.Warnings.Contains(DamagedPast))
            {
                run.Warn(DamagedPast);
            }

            return counts;
        }
    }
}
