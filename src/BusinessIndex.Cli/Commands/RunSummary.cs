using BusinessIndex.Changes;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BusinessIndex.Cli.Commands;

/// <summary>A run at a glance: the verdict, rows in and out, how the links got their UBRNs, and the gates.</summary>
internal static class RunSummary
{
    private const string Indent = "  ";

    private static readonly string[] Header = ["Source", "Files", "Read", "Loaded", "Rejected", "Duplicates"];

    /// <summary>Ends a command that made a run: its warnings and error, its summary, and its exit code.</summary>
    public static int Conclude(Invocation call, RunReport run, string? recordFolder)
    {
        foreach (var warning in run.Warnings)
        {
            call.Terminal.Warn(warning);
        }

        Write(call, run);
        if (recordFolder is not null && !call.Json)
        {
            var separator = recordFolder.Contains("://", StringComparison.Ordinal) ? '/' : Path.DirectorySeparatorChar;
            call.Out.WriteLine($"Report: {recordFolder}{separator}{Layout.ReportHtml}");
        }

        if (run.Error is not null)
        {
            var lines = run.Error.Split('\n').Select(Terminal.Safe);
            call.Terminal.Error.WriteLine("error: " + string.Join('\n', lines));
        }

        return run.ExitCode;
    }

    public static void Write(Invocation call, RunReport run)
    {
        if (call.Json)
        {
            call.Terminal.Output.Write(LakeJson.Serialize(run));
            return;
        }

        var writer = call.Out;
        writer.WriteLine(Verdict(run));
        var delivered = run.Sources.Where(source => source.Value.Files.Count > 0).ToList();
        if (run.Status == RunStatus.Unchanged || delivered.Count == 0)
        {
            return;
        }

        writer.WriteLine();
        TextTable.Write(writer, Header, delivered.Select(source => Row(source.Key, source.Value)), Indent);
        writer.WriteLine();
        WriteMatches(writer, run);
        WriteMonth(writer, run);
        if (run.Journal is { Lines: > 0 } journal)
        {
            WriteLine(writer, "Journal", $"{journal.Describe()}, as of line {journal.Lines}");
        }

        WriteGates(writer, run);
        WriteLine(writer, "Warnings", Figures.Count(run.Warnings.Count));
        writer.WriteLine();
    }

    public static string NameOf(RunStatus status) => status.ToString().ToLowerInvariant();

    private static string[] Row(string name, SourceReport rows)
    {
        long[] counts = [rows.Files.Count, rows.Read, rows.Loaded, rows.Rejected, rows.Duplicates];
        return [name, .. counts.Select(Figures.Count)];
    }

    private static string Verdict(RunReport run)
    {
        var what = run.Period ?? "the import";
        var time = Figures.Seconds(run.Seconds);
        var entries = Figures.Count(run.Entries, "entry", "entries");
        if (run.LinksFrom == LinkOrigins.Companies)
        {
            entries += " from Companies House alone";
        }

        return run.Status switch
        {
            RunStatus.Published when run.Period is null =>
                $"Imported {Figures.Count(run.Links, "link")} as release {run.RunId} in {time}. "
                    + "The next 'bi run' carries their UBRNs on.",
            RunStatus.Published => $"Published {what}: {entries} in {time}, as release {run.RunId}.",
            RunStatus.Unchanged =>
                $"Unchanged: release {run.RunId} already has these files for {what}. --force loads them again.",
            RunStatus.Checked => $"Checked {what}: a run would publish {entries}. Nothing was changed.",
            _ => $"{run.Status}: {run.Period ?? "the run"} was not published (run {run.RunId}).",
        };
    }

    private static void WriteMatches(TextWriter writer, RunReport run)
    {
        if (run.Links == 0)
        {
            return;
        }

        var matches = run.Matches;
        var keptByRule = new OrderedDictionary<string, long>
        {
            ["supplied"] = matches.Supplied,
            ["by company"] = matches.Company,
            ["by contents"] = matches.Contents,
            ["by VAT"] = matches.Vat,
            ["by PAYE"] = matches.Paye,
        };
        var kept = keptByRule.Values.Sum();
        WriteLine(
            writer,
            "UBRNs",
            $"{Figures.Count(kept)} kept, {Figures.Count(matches.New)} new, "
                + $"{Figures.Count(matches.Returned)} returned, {Figures.Count(matches.Retired)} retired"
        );
        if (kept > 0)
        {
            var rules = keptByRule
                .Where(rule => rule.Value > 0)
                .Select(rule => $"{Figures.Count(rule.Value)} {rule.Key}");
            WriteLine(writer, "Kept", string.Join(", ", rules));
        }
    }

    /// <summary>After a correction or a rollback, the lines above say little about the month.</summary>
    private static void WriteMonth(TextWriter writer, RunReport run)
    {
        if ((run.NetChanges ?? run.Changes) is { } changes && run.ComparedWith is not null)
        {
            var moved = Movement.Five.Select(movement => Figures.Count(movement.CountIn(changes), movement.Name));
            WriteLine(writer, "Month", $"{string.Join(", ", moved)}, {Figures.Count(changes.Changed)} changed");
        }
    }

    private static void WriteGates(TextWriter writer, RunReport run)
    {
        if (run.Gates.Count == 0)
        {
            return;
        }

        var tripped = run.Gates.Where(gate => gate.Tripped).ToList();
        if (tripped.Count == 0)
        {
            var hadRows = run.Gates.Any(gate => gate.Judged && gate.Name != GateResult.CutShort);
            WriteLine(writer, "Gates", hadRows ? "all passed" : "too few rows to judge");
            return;
        }

        WriteLine(writer, "Gates", $"{tripped.Count} tripped{(run.Accepted ? ", and accepted" : "")}");
        foreach (var gate in tripped)
        {
            WriteLine(writer, label: "", $"{gate.Name}: {gate.Finding}");
        }
    }

    private static void WriteLine(TextWriter writer, string label, string text) =>
        writer.WriteLine($"{Indent}{label, -9} {Terminal.Safe(text)}");
}
