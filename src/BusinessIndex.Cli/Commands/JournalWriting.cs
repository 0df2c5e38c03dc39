using System.CommandLine;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Journaling;
using BusinessIndex.Journals;
using BusinessIndex.Queries;
using BusinessIndex.Releases;

namespace BusinessIndex.Cli.Commands;

/// <summary>What the commands that add to the journal share.</summary>
internal sealed class JournalWriting
{
    private const int MostListed = 10;

    public Option<string> Why { get; } =
        new("--why") { Description = "The reason, which the journal keeps.", HelpName = "text" };

    public Option<string> By { get; } =
        new("--by") { Description = "Who decided. Default: your user name", HelpName = "name" };

    public static async Task<JournalEditor> OpenAsync(Invocation call)
    {
        var lake = call.OpenWorkspace().Lake;
        return new JournalEditor(new Shelf(lake), await ReleaseCatalog.CurrentAsync(lake, call.Cancel), call.Cancel);
    }

    /// <summary>Returns the exit code for done.</summary>
    public static int Tell(Invocation call, List<JournalLine> added, string ifNone = "The journal says so already.")
    {
        var listed = added.Take(MostListed).Select(line => Terminal.Safe($"Line {line.Number}: {line.Describe()}"));
        var outcome =
            added.Count == 0
                ? $"{ifNone} Nothing was added."
                : $"Added {Figures.Count(added.Count, "line")} for the next run to apply. The same delivery will do.";
        return call.Tell(added, string.Join(Environment.NewLine, listed.Append(outcome)));
    }

    /// <param name="usualReason">Null if --why must be given.</param>
    public Author AuthorOf(Invocation call, string? usualReason = null)
    {
        var by = call.TextIn(By) ?? Environment.UserName;
        var why = call.TextIn(Why)
            ?? usualReason
            ?? throw BiException.Usage("Say why with --why. The journal keeps the reason.");
        return by == ""
            ? throw BiException.Usage("Say who you are with --by.")
            : new Author(by, DateTimeOffset.UtcNow, why);
    }
}
