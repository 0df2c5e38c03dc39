using System.CommandLine;
using BusinessIndex.Changes;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Comparing;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Views;

namespace BusinessIndex.Cli.Commands;

internal sealed class ChangesCommand
{
    private const string StandardOutput = "-";

    private readonly Argument<string?> _run = new("RUN")
    {
        Description =
            "A month, which is told against the month before it; or a run's id, or the start of one. Default: the current release",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _since = new("--since")
    {
        Description = "Give the net changes since this month or release, pruned or not.",
        HelpName = "RUN",
    };
    private readonly Option<string> _csv = new("--csv")
    {
        Description = "Also write every change to this CSV file; with - write only the CSV, to standard output.",
        HelpName = "file",
    };

    private readonly Option<string> _only = new("--only")
    {
        Description = "Only the businesses of this list, by its column of UBRNs or company numbers, or MatchUBRN.",
        HelpName = "LIST",
    };

    private readonly Option<string> _select = new("--select")
    {
        Description = "The fields whose changes --only and --out list. Default: all but the confidential ones",
        HelpName = "columns",
    };

    private readonly Option<string> _out = TableOutput.NewOption("a row for each changed field");

    public static BiCommand Create()
    {
        const string Description = "Say what changed since the release before, or since any other.";
        string[] examples =
        [
            "bi changes",
            "bi changes 2026-02 --csv changes.csv",
            "bi changes --since 2025-11",
            "bi changes --only suppliers.xlsx --out news.xlsx",
        ];
        var command = new ChangesCommand();
        return new BiCommand("changes", Description, examples, command.RunAsync)
        {
            command._run,
            command._since,
            command._csv,
            command._only,
            command._select,
            command._out,
        };
    }

    private async Task<int> RunAsync(Invocation call)
    {
        var file = call.Arguments.GetValue(_csv);
        if (file == StandardOutput && call.Json)
        {
            throw BiException.Usage("--csv - and --json both want standard output. Give --csv a file.");
        }

        var listPath = call.TextIn(_only);
        OutputPaths.RequireNotRead(file, listPath);
        var output = new TableOutput(call, _out, listPath);
        if (file == StandardOutput && output.IsFile)
        {
            throw BiException.Usage("--csv - writes nothing else, so it cannot go with --out. Give --csv a file.");
        }

        using var database = await call.OpenDatabaseAsync();
        using var changes = await OpenAsync(call, database);
        if (listPath is not null)
        {
            using var list = await call.OpenListAsync(listPath, WatchList.Headings);
            await WatchList.NarrowMovesAsync(database, list);
            call.WarnOf(list);
        }

        if (file == StandardOutput)
        {
            return await call.StreamAsync(changes.WriteCsvAsync);
        }

        if (file is not null)
        {
            await OutputPaths.WriteFileAsync(call, _csv.Name, file, stream =>
                changes.WriteCsvAsync(stream, call.Cancel)
            );
        }

        if (output.IsFile || listPath is not null || call.TextIn(_select) is not null)
        {
            return await output.WriteAsync(changes.ByField(call.TextIn(_select)));
        }

        return call.Tell(await changes.SummariseAsync(call.Cancel), (writer, summary) =>
        {
            WriteHeading(writer, summary, isSinceGiven: call.TextIn(_since) is not null);
            WriteKinds(writer, summary);
            WriteColumns(writer, summary);
            writer.WriteLine("\n'bi show UBRN' explains one; --out lists them all.");
        });
    }

    private async Task<ChangesBetween> OpenAsync(Invocation call, LakeDatabase database)
    {
        var typed = call.RunIn(_run);
        var release = await ReleaseCatalog.FindAsync(database.Lake, typed, call.Cancel);
        if (call.TextIn(_since) is { } typedSince)
        {
            var since = await ReleaseCatalog.FindAsync(database.Lake, typedSince, call.Cancel);
            return await ChangesBetween.OpenAsync(database, since.RunId, release);
        }

        return await ChangesBetween.OfNamedAsync(database, typed, release);
    }

    private static void WriteHeading(TextWriter writer, ChangeSummary summary, bool isSinceGiven)
    {
        var since = summary.Since is null
            ? "is the first release"
            : $"against {summary.SincePeriod ?? "the imported links"} ({summary.Since})";
        var standing = summary.IsCurrent ? "" : " It is not the current release.";
        writer.WriteLine($"{summary.Period} ({summary.RunId}) {since}.{standing}");
        if (summary.SincePeriod == summary.Period && !isSinceGiven)
        {
            writer.WriteLine(
                $"Both are of the same month. For what the month changed, run 'bi changes {summary.Period}'."
            );
        }

        writer.WriteLine();
    }

    private static void WriteKinds(TextWriter writer, ChangeSummary summary)
    {
        TextTable.Write(writer, ["Change", "Entries", "Meaning", "For example"], Movement.All.Select(RowOf));

        string[] RowOf(Movement movement)
        {
            var example = summary.Examples.TryGetValue(movement.Key, out var ubrn) ? $"{ubrn}" : "";
            return
            [
                movement.Title.ToLowerInvariant(),
                Figures.Count(movement.CountIn(summary.Counts)),
                movement.Meaning,
                example,
            ];
        }
    }

    private static void WriteColumns(TextWriter writer, ChangeSummary summary)
    {
        var rows = summary
            .Counts.Columns.Where(column => column.Value > 0)
            .OrderByDescending(column => column.Value)
            .Select(column => new[] { column.Key, Figures.Count(column.Value) })
            .ToList();
        if (rows.Count > 0)
        {
            writer.WriteLine();
            TextTable.Write(writer, ["Column", "Changed"], rows);
        }
    }
}
