using System.Diagnostics;
using System.Text.Json.Nodes;
using BusinessIndex.Lakes;

namespace BusinessIndex.Cli.Tests;

/// <summary>Runs a bi that differs by one line: the declaration in <see cref="StartupHook"/>.</summary>
public sealed class NewFieldTests : IDisposable
{
    private readonly TestLake _lake = new();

    [Fact]
    public async Task A_field_that_is_only_declared_joins_a_stored_lake_and_goes_only_where_it_may()
    {
        Folders.Copy(Repository.PathOf("tests/data/lakes/derived-links"), _lake.Root);
        var pack = Path.Join(_lake.NewFolder(), "pack");
        var requests = _lake.NewFolder();

        var run = JsonNode.Parse(
            await BiAsync("run", Repository.Case("derived/2026-04"), "--set=links=derive", "--json")
        )!;
        await BiAsync("export", pack);
        await BiAsync("index", "--dry-run", requests);

        Assert.Equal("WEXLEY", (string?)(await _lake.RowsAsync(Layout.Entries))[0]["PostTown"]);
        Assert.Matches(@"PostTown +WEXLEY +CH companies.csv line 2", await BiAsync("show", "1000000000000001"));
        Assert.EndsWith("\"PostTown\"", (await BiAsync("changes", "--csv", "-")).Split('\n')[0]);
        Assert.Equal(["BusinessName"], run["changes"]!["columns"]!.AsObject().Select(column => column.Key));

        Assert.Equal(File.ReadAllText(Repository.Case("derived/expected/2026-04/bi-hmrc.csv")), _lake.Extract());
        Assert.DoesNotContain("PostTown", await BiAsync("open", pack));
        var sent = string.Concat(Folders.Files(requests).Select(file => File.ReadAllText(Path.Join(requests, file))));
        Assert.Contains("ALDERWICK FORGE LTD", sent);
        Assert.DoesNotContain("PostTown", sent);
        await BiAsync("verify");
    }

    public void Dispose() => _lake.Dispose();

    private async Task<string> BiAsync(params string[] args)
    {
        var start = Bi.StartInfo([.. args, "--lake", _lake.Root]);
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;
        using var process = Process.Start(start)!;
        var printed = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        return new CommandResult(process.ExitCode, printed[0], printed[1]).Expect(0).Out;
    }
}
