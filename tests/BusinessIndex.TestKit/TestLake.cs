using System.Text.Json.Nodes;
using BusinessIndex.Cloud;
using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Lists;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.TestKit;

/// <summary>A lake in a temporary folder, with room beside it for deliveries.</summary>
public sealed class TestLake : IDisposable
{
    /// <summary>With this DuckDB takes one thread. A second only spins, on cores that other tests need.</summary>
    private const string MemoryLimit = "500MB";

    private readonly TempFolder _temp = new();

    /// <param name="settings">Each as key=value.</param>
    public TestLake(params string[] settings)
    {
        Root = _temp["lake"];
        Workspace = Workspaces.Open(
            settings
                .Prepend($"memory-limit={MemoryLimit}")
                .Select(pair => pair.Split('=', 2))
                .Aggregate(Settings.Defaults.With("lake", Root), (sofar, pair) => sofar.With(pair[0], pair[1]))
        );
    }

    /// <summary>What --lake names.</summary>
    public string Root { get; }

    public Workspace Workspace { get; set; }

    public ILake Lake => Workspace.Lake;

    /// <summary>The environment's folder, or a path in it.</summary>
    public string this[string path] => Path.GetFullPath(Path.Join(Root, Workspace.Environment, path));

    public string Extract(string name = "bi-hmrc.csv") => File.ReadAllText(this[$"WORKINGDATA/EXTRACT/{name}"]);

    public string NewFolder() => Directory.CreateDirectory(_temp.NewPath()).FullName;

    /// <summary>A delivery without files, in a new folder named after the period.</summary>
    public TestDelivery Delivery(string period = "2026-01") => new(Path.Join(NewFolder(), period));

    public Task<RunReport> RunAsync(string delivery, string? period = null, bool accept = false, bool force = false) =>
        HostAsync(
            (host, runId) =>
                MonthlyLoad.RunAsync(
                    host,
                    new(runId, delivery)
                    {
                        Period = period,
                        Accept = accept,
                        Force = force,
                    }
                )
        );

    /// <summary>Runs a delivery that must be published.</summary>
    public async Task<RunReport> LoadAsync(string delivery, bool accept = false, bool force = false)
    {
        var run = await RunAsync(delivery, null, accept, force);
        Assert.True(run is { Status: RunStatus.Published, Error: null }, $"{run.Status}: {run.Error}");
        return run;
    }

    public Task<ReleasePointer> RollbackAsync(string? target = null) =>
        HostAsync((host, runId) => Rollback.RunAsync(host, runId, target));

    public Task<T> HostAsync<T>(Func<LocalHost, string, Task<T>> workflow)
    {
        var host = new LocalHost(Workspace, null, CancellationToken.None);
        return host.ExclusivelyAsync(runId => workflow(host, runId));
    }

    /// <summary>Runs bi on this lake.</summary>
    public Task<CommandResult> BiAsync(params string[] args) =>
        Bi.RunAsync(
            [.. args, "--lake", Root],
            new Dictionary<string, string> { ["BI_DATALOAD_MEMORY_LIMIT"] = MemoryLimit }
        );

    /// <summary>The table that a command gives, with each row's values parted by '|'. The first row is the header.</summary>
    public async Task<List<string>> TableAsync(params string[] args)
    {
        var file = Path.Join(NewFolder(), "table.csv");
        (await BiAsync([.. args, "--out", file])).Expect(0);
        using var table = await ListReader.OpenAsync(file, [], Workspace.Settings, default);
        var rows = await table.ReadWholeAsync(default).Select(row => row.Cells).ToListAsync();
        return [.. rows.Prepend(table.Headings).Select(cells => string.Join('|', cells))];
    }

    /// <summary>Writes a file beside the lake, and returns its path.</summary>
    public string NewFile(string name, params IEnumerable<string> lines)
    {
        var path = Path.Join(NewFolder(), name);
        File.WriteAllLines(path, lines);
        return path;
    }

    /// <summary>The rows of one of the current release's tables.</summary>
    public async Task<List<JsonObject>> RowsAsync(string table) =>
        await Rows.ReadAsync(Lake, (await ReleaseCatalog.CurrentAsync(Lake, default)).Release.Parts(table));

    public void Dispose() => _temp.Dispose();
}
