using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Cli.Tests;

/// <summary>
/// Every released format must keep opening. The lakes in tests/data/lakes are as their versions wrote them.
/// </summary>
public sealed class StoredLakeTests : IDisposable
{
    private readonly TestLake _lake = new();

    /// <summary>
    /// Each holds the identity case: January, February, then March and a rollback of March. Release 1.1 only adds to
    /// format 1: checksums, and the links of undone releases. Its tables are there in two encodings.
    /// </summary>
    public static TheoryData<string> StoredLakes =>
        [
            .. Enumerable.Range(1, Layout.FormatVersion).Select(format => $"format-{format}"),
            "release-1.1",
            "plain-pages",
        ];

    [Theory]
    [MemberData(nameof(StoredLakes))]
    public async Task A_stored_lake_opens_whole_and_takes_the_next_month(string stored)
    {
        Folders.Copy(Repository.PathOf($"tests/data/lakes/{stored}"), _lake.Root);
        (await _lake.BiAsync("verify")).Expect(0);
        var runs = await RunCatalog.ListAsync(_lake.Lake, default);
        Assert.Equal(["2026-01", "2026-02", "2026-03"], runs.Select(run => run.Period));
        foreach (var run in runs)
        {
            await ReleaseCatalog.VerifyAsync(
                _lake.Lake,
                (await ReleaseCatalog.ReadAsync(_lake.Lake, run.RunId, default)).Tables.Values.SelectMany(files =>
                    files
                ),
                default
            );
        }

        (await _lake.BiAsync("extract")).Expect(0);
        await Cases.AssertMonthAsync(_lake.Lake, runs[1], "identity", "2026-02");
        Assert.Contains(
            "companies.csv line 3",
            (await _lake.BiAsync("show", "1000000000000001")).Expect(0).Out,
            StringComparison.Ordinal
        );
        Assert.Equal(RunStatus.Unchanged, (await _lake.RunAsync(Repository.Case("identity/2026-02"))).Status);

        // March's new businesses get back the numbers that the undone run gave them.
        var march = await _lake.LoadAsync(Repository.Case("identity/2026-03"));

        Assert.Equal(
            runs[2].Matches with
            {
                New = 0,
                Returned = runs[2].Matches.Returned + runs[2].Matches.New,
            },
            march.Matches
        );
        Assert.Equal(File.ReadAllText(Repository.Case("identity/expected/2026-03/bi-hmrc.csv")), _lake.Extract());
    }

    /// <summary>
    /// Release 1.1 linked January to March itself, with rulings. March was rolled back and loaded again, and January
    /// was pruned. April brings no rulings.
    /// </summary>
    [Fact]
    public async Task A_stored_lake_of_derived_links_keeps_its_joins_and_rulings()
    {
        Folders.Copy(Repository.PathOf("tests/data/lakes/derived-links"), _lake.Root);
        (await _lake.BiAsync("verify")).Expect(0);
        var shown = (await _lake.BiAsync("show", "400000002000")).Expect(0).Out;
        Assert.Contains("same postal district; same name; 99.6%", shown, StringComparison.Ordinal);

        (await _lake.BiAsync("run", Repository.Case("derived/2026-04"), "--set", "links=derive")).Expect(0);

        Assert.Equal(File.ReadAllText(Repository.Case("derived/expected/2026-04/bi-hmrc.csv")), _lake.Extract());
        (await _lake.BiAsync("verify")).Expect(0);
    }

    /// <summary>
    /// Release 1.2 loaded the same months, with a postcode directory in January, which was then pruned. Its journal has
    /// a correction, a withdrawn one, and a ruling that parts a payroll, whose withdrawal waits for April.
    /// </summary>
    [Fact]
    public async Task A_stored_lake_with_a_journal_keeps_its_decisions()
    {
        string[] select =
        [
            "sql",
            "SELECT IndustryCode, Jobs FROM businesses WHERE CompanyNo IN ('00000001', '00000003', '00000005') ORDER BY id",
        ];
        Folders.Copy(Repository.PathOf("tests/data/lakes/journal"), _lake.Root);
        (await _lake.BiAsync("verify")).Expect(0);
        var january = await _lake.TableAsync([.. select, "--month", "2026-01"]);
        var march = await _lake.TableAsync(select);

        (await _lake.BiAsync("run", Repository.Case("derived/2026-04"), "--set", "links=derive")).Expect(0);

        Assert.Equal(["25500|22", "10710|", "18129|"], january[1..]);
        Assert.Equal(["25500|", "10720|", "18129|7"], march[1..]);
        Assert.Equal(["25500|22", "10720|", "18129|7"], (await _lake.TableAsync(select))[1..]);
        Assert.Contains("Wales|2", await _lake.TableAsync("count", "--by", "Region"));
        (await _lake.BiAsync("verify")).Expect(0);
    }

    public void Dispose() => _lake.Dispose();
}
