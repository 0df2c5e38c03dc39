using BusinessIndex.Changes;
using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Sql;
using BusinessIndex.Tables;

namespace BusinessIndex.Comparing;

/// <summary>The change feed between any two releases, from their links and entries, whatever came in between.</summary>
internal static class NetChanges
{
    /// <summary>The counts from a release to a month that need not be published yet.</summary>
    public static async Task<ChangeCounts> CountAsync(
        Workspace workspace,
        string runId,
        Release since,
        IReadOnlyList<string> links,
        IReadOnlyList<string> entries,
        CancellationToken cancel
    ) => (await WriteAsync(workspace, runId, since, links, entries, cancel)).Changes;

    /// <summary>
    /// Writes the feed to the run's scratch folder. Two releases cannot say which rule kept a number,
    /// so the Rule of a changed row means nothing here: <see cref="KeptRules"/> has it.
    /// </summary>
    public static async Task<Comparison> WriteAsync(
        Workspace workspace,
        string runId,
        Release since,
        IReadOnlyList<string> links,
        IReadOnlyList<string> entries,
        CancellationToken cancel
    )
    {
        var lake = workspace.Lake;
        var entriesBefore = await EntriesOfAsync(lake, since, cancel);
        var inputs = new Dictionary<string, IReadOnlyList<string>>
        {
            ["since_links"] = await ReleaseCatalog.RequireAsync(lake, since, Layout.Links, cancel),
            ["since_retired"] = await ReleaseCatalog.RequireAsync(lake, since, Layout.Retired, cancel),
            ["links"] = links,
        };
        var engine = new EmbeddedEngine(lake, workspace.Settings);
        var job = await engine.StartAsync(new SqlJob(runId, "net-fates", inputs), cancel);
        return await ChangeFeed.WriteAsync(
            lake,
            $"{Layout.NewAttempt(runId, "net")}/{Layout.Changes}",
            job.Outputs!["fates"],
            entriesBefore,
            lake.ReadStoredAsync(entries, EntrySchema.Fields, cancel),
            cancel
        );
    }

    private static async Task<IReadOnlyList<string>> EntriesOfAsync(
        ILake lake,
        Release release,
        CancellationToken cancel
    )
    {
        var isImport = release.Period is null;
        return isImport ? [] : await ReleaseCatalog.RequireAsync(lake, release, Layout.Entries, cancel);
    }
}
