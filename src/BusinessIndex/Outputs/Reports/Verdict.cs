using System.Globalization;
using BusinessIndex.Runs;
using static BusinessIndex.Reports.Blocks;

namespace BusinessIndex.Reports;

/// <summary>The top of the page: what became of the run, and what to do.</summary>
internal static class Verdict
{
    public static string Title(RunReport run) =>
        SubjectOf(run)
        + run.Status switch
        {
            RunStatus.Published => run.Error is null ? " is published" : " is published, with work left",
            RunStatus.Unchanged => " is unchanged",
            RunStatus.Held => " is held",
            RunStatus.Refused => " was refused",
            RunStatus.Checked => " passed its check",
            _ => " failed",
        };

    public static Html Render(RunReport run, Past past, Hindsight? hindsight)
    {
        var tripped = run.Gates.Where(gate => gate.Tripped).ToList();
        var started = run.StartedAt.UtcDateTime.ToString("d MMMM yyyy, HH:mm", CultureInfo.InvariantCulture);
        var findings = Html.Each(tripped, gate => $"<li>{Capital(gate.Finding)}</li>");

        // A held run's error only repeats the findings.
        var showsError = run.Error is not null && (run.Status != RunStatus.Held || tripped.Count == 0);
        Html advice = $"<b>What to do:</b> {Advice(run, tripped)}";
        return $"""
            <header id="verdict" class="{(hindsight is { IsRolledBack: true } ? "warn" : ToneOf(run, tripped.Count))}">
            <p class="eyebrow">Business Index · {run.Environment} · {started} UTC</p>
            <h1>{hindsight?.Title ?? Title(run)}</h1>
            <p>{Outcome(run, past, tripped.Count, isLatest: hindsight is null)}</p>
            {Html.If(tripped.Count > 0, $"<ul>{findings}</ul>")}
            {Html.If(showsError, $"""<p class="error">{run.Error}</p>""")}
            <p class="todo">{hindsight?.Standing ?? advice}</p></header>

            """;
    }

    public static string SubjectOf(RunReport run) =>
        run switch
        {
            { Period: not null } => Month(run.Period),
            { Status: RunStatus.Published or RunStatus.Held } => "The import of links",

            // A monthly run that stops at once has no period either.
            _ => "The run",
        };

    private static string ToneOf(RunReport run, int tripped)
    {
        if (run.Status is RunStatus.Failed or RunStatus.Refused)
        {
            return "bad";
        }

        return run.Status == RunStatus.Held || run.Error is not null || tripped > 0 ? "warn" : "good";
    }

    private static string Outcome(RunReport run, Past past, int tripped, bool isLatest)
    {
        var entries = Figures.Count(run.Entries, "entry", "entries");
        if (run.LinksFrom == LinkOrigins.Companies)
        {
            entries += ", from Companies House alone";
        }

        var gates = GatesOf(run, tripped);
        var replaced = past.IsCorrection ? " They replace the earlier release of this month." : "";
        return run.Status switch
        {
            RunStatus.Published when run.Period is null =>
                $"{Figures.Count(run.Links, "link")} came in with their UBRNs. An import has no entries."
                    + (tripped > 0 ? gates : ""),
            RunStatus.Published => $"{(isLatest ? "Readers now get" : "It gave readers")} {entries}.{replaced}{gates}",
            RunStatus.Checked =>
                $"A run would publish {entries}. The check published nothing and used up no UBRN.{gates}",
            RunStatus.Unchanged when !isLatest => "The release of the time was made from these same files.",
            RunStatus.Unchanged => "The current release was made from these same files, so there is no new one.",
            RunStatus.Held when tripped > 0 =>
                $"{Untouched(past, isLatest)} {Figures.Count(tripped, "figure is", "figures are")} over the limit:",
            _ => Untouched(past, isLatest),
        };
    }

    private static string Untouched(Past past, bool isLatest)
    {
        if (past.Current is not { } current)
        {
            return "Nothing was published.";
        }

        var earlier = past.IsCorrection ? "the earlier release of " : "";
        return $"Nothing was published: readers {(isLatest ? "still get" : "kept")} {earlier}{Month(current.Period)}.";
    }

    private static string GatesOf(RunReport run, int tripped)
    {
        if (tripped > 0)
        {
            return $" The run was accepted with {Figures.Count(tripped, "figure")} over the limit:";
        }

        if (run.Gates.Any(gate => gate.Judged && gate.Name != GateResult.CutShort))
        {
            return " Every gate that had enough rows to judge is within its limit.";
        }

        return run.Gates.Count > 0 ? " There were too few rows for the gates to judge." : "";
    }

    private static Html Advice(RunReport run, List<GateResult> tripped) =>
        run.Status switch
        {
            RunStatus.Held => AdviceWhenHeld(run, tripped),
            RunStatus.Refused => $"Correct what the message names, then run again.",
            RunStatus.Failed => $"Deal with the cause, then run the same command again. That is always safe.",
            _ when run.Error is not null => $"""
                Deal with the cause, then run the same delivery again.
                That finishes what is left and makes no second release.
                """,
            RunStatus.Unchanged => $"Nothing. To load the same files anyway, run again with <code>--force</code>.",
            RunStatus.Checked => $"Load the delivery with <code>bi run</code>.",
            _ when run.Period is null =>
                $"Load the next month with <code>bi run</code>. Its businesses keep these UBRNs.",
            _ when tripped.Count > 0 => $"Tell the users of the data about these findings.",
            _ when run.Warnings.Count > 0 => $"""
                Read the <a href="#warnings">{Figures.Count(run.Warnings.Count, "warning")}</a>. Nothing else is needed.
                """,
            _ => $"Nothing.",
        };

    private static Html AdviceWhenHeld(RunReport run, List<GateResult> tripped)
    {
        if (tripped.Exists(gate => gate.Name == "parts"))
        {
            return $"""
                Copy the whole folder again. If the part is lost for good, add <code>--accept</code>,
                and a <code>--high-water</code> above every number ever issued.
                """;
        }

        if (run.Period is null)
        {
            return $"""
                Look at the rows below. To import anyway, add <code>--accept</code>: the lowest UBRN keeps each link.
                """;
        }

        return $"""
            Look into the findings. Correct the data and run again or, if it is right,
            run again with <code>--accept</code>, or <code>accept</code> over HTTP.
            """;
    }
}
