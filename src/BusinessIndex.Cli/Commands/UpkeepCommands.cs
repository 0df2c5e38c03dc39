using System.CommandLine;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Cli.Commands;

/// <summary>The commands that work on releases that are already published.</summary>
internal static class UpkeepCommands
{
    public static BiCommand Extract() =>
        new(
            "extract",
            "Write the four HMRC extracts again, from the current release.",
            ["bi extract", "bi extract --set extract.quote-escape=backslash"],
            ExtractAsync
        );

    public static BiCommand Rollback()
    {
        var target = new Argument<string?>("RUN")
        {
            Description =
                "A run id, the start of one, or a period. "
                + "Default: the release that the current one was matched against.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new BiCommand(
            "rollback",
            "Make an older release current again, search index included.",
            ["bi rollback", "bi rollback 2026-01"],
            call => RollBackAsync(call, call.RunIn(target))
        )
        {
            target,
        };
    }

    public static BiCommand Prune()
    {
        var keep = new Option<int?>("--keep")
        {
            Description = "How many releases keep their entries and sources, this once. Default: keep-releases.",
            HelpName = "N",
        };
        return new BiCommand(
            "prune",
            "Free space: remove old releases' entries and sources, and what dead runs left. It works on a full disk.",
            ["bi prune", "bi prune --keep 1"],
            call => PruneAsync(call, call.Arguments.GetValue(keep))
        )
        {
            keep,
        };
    }

    private static async Task<int> ExtractAsync(Invocation call)
    {
        var workspace = call.OpenWorkspace();
        await ReleaseCatalog.CurrentAsync(workspace.Lake, call.Cancel);
        var runId = await call.ExclusivelyAsync(workspace, Upkeep.ExtractAsync);
        var folder = workspace.Lake.Locate($"{Layout.WorkingData}/{Layout.Extracts}");
        return call.Tell(new { runId, folder }, $"Wrote the extracts of release {runId} to {folder}.");
    }

    private static async Task<int> RollBackAsync(Invocation call, string? target)
    {
        var workspace = call.OpenWorkspace();

        var before = await ReleaseCatalog.CurrentAsync(workspace.Lake, call.Cancel);
        var pointer = await call.ExclusivelyAsync(workspace, (host, id) =>
            Releases.Rollback.RunAsync(host, id, target)
        );
        var outcome =
            pointer.RunId == before.Pointer.RunId
                ? "was current already. To go back, name an earlier one from 'bi runs'."
                : "is current. The next run is matched against it.";
        return call.Tell(
            new { pointer.RunId, pointer.Period },
            $"Release {pointer.RunId} ({pointer.Period}) {outcome}"
        );
    }

    private static async Task<int> PruneAsync(Invocation call, int? keep)
    {
        if (keep < 1)
        {
            throw BiException.Usage("--keep must be 1 or more: the current release is always kept.");
        }

        var workspace = call.OpenWorkspace();
        await ReleaseCatalog.CurrentAsync(workspace.Lake, call.Cancel);
        var pruned = await call.ExclusivelyAsync(workspace, (host, id) => Upkeep.PruneAsync(host, id, keep));
        var outcome =
            pruned.Count == 0
                ? "No release had anything to prune. To keep fewer, give --keep."
                : $"Pruned {string.Join(", ", pruned)}. Links, retired UBRNs and changes are kept.";
        return call.Tell(new { pruned }, outcome);
    }
}
