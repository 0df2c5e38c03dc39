using BusinessIndex.Lakes;
using static BusinessIndex.Cli.Tests.Queries.LoadedCases;

namespace BusinessIndex.Cli.Tests.Queries;

[Collection(nameof(LoadedCases))]
public class ChangesAndReportTests(LoadedCases cases)
{
    [Fact]
    public async Task The_summary_counts_each_kind_of_change_and_gives_an_example()
    {
        var text = (await cases.Identity.BiAsync("changes", "2026-02")).Expect(0).Out;
        var current = (await cases.Identity.BiAsync("changes", "--json")).Expect(0).Json;

        Assert.Matches(@"^2026-02 \(\S+\) against 2026-01", text);
        Assert.Matches(
            $@"births +3 .* {U + 12}\s+splits +2 .* {U + 13}\s+returns +0 [a-z ]+\s+deaths +1 .* {U + 11}\s+merges +1 .* {U + 5}",
            text
        );
        Assert.Equal(
            ("2026-03", 2, U + 5),
            ((string?)current["period"], (int)current["counts"]!["returned"]!, (long)current["examples"]!["returned"]!)
        );
        Assert.Contains("is the first release", (await cases.Identity.BiAsync("changes", "2026-01")).Out);
    }

    [Fact]
    public async Task The_csv_applied_to_last_months_extract_gives_this_months()
    {
        using var temp = new TempFolder();
        static string[] Cells(string line) => line[1..^1].Split("\",\"");
        static string[][] Extract(string month) =>
            [.. File.ReadLines(Repository.Case($"identity/expected/{month}/bi-hmrc.csv")).Skip(1).Select(Cells)];
        (await cases.Identity.BiAsync("changes", "2026-02", "--csv", temp["new/changes.csv"])).Expect(0);

        var changes = File.ReadLines(temp["new/changes.csv"]).Select(Cells).ToList();
        var kept = Extract("2026-01").Where(entry => !changes.Exists(change => change[0] == entry[0]));
        var added = changes
            .Skip(1)
            .Where(change => change[6] != "")
            .Select(string[] (change) => [.. change[6..9], .. change[10..24]]);

        Assert.Equal(
            ["UBRN", "Change", "Rule", "Columns", "Successor", "Parent", "id", "BusinessName", "TradingStyle", "UPRN"],
            changes[0][..10]
        );
        Assert.Equal(Extract("2026-02"), kept.Concat(added).OrderBy(entry => entry[0], StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("--out")]
    [InlineData("--csv")]
    public async Task The_list_that_is_watched_is_never_written_over(string option)
    {
        using var temp = new TempFolder();
        Directory.CreateDirectory(temp["real"]);
        Directory.CreateSymbolicLink(temp["linked"], temp["real"]);
        await File.WriteAllTextAsync(temp["real/mine.csv"], $"UBRN\n{U + 1}\n");

        var run = await cases.Identity.BiAsync(
            "changes",
            "--only",
            temp["real/mine.csv"],
            option,
            temp["linked/mine.csv"]
        );

        Assert.Contains("would be lost", run.Expect(2).Error);
        Assert.Equal($"UBRN\n{U + 1}\n", await File.ReadAllTextAsync(temp["real/mine.csv"]));
    }

    [Fact]
    public async Task A_table_is_never_written_into_the_lake()
    {
        var entries = cases.Identity["WORKINGDATA/BI_Output.parquet"];

        var run = await cases.Identity.BiAsync("changes", "--out", entries);

        Assert.Contains("is inside the lake", run.Expect(2).Error);
    }

    [Fact]
    public async Task The_csv_can_go_down_a_pipe_and_is_safe_in_a_spreadsheet()
    {
        var csv = (await cases.Fields.BiAsync("changes", "--csv", "-")).Expect(0).Out;

        Assert.StartsWith("\"UBRN\",", csv);
        Assert.Contains("\"'=1+1\"", csv);
        Assert.Equal(11, csv.Count(c => c == '\n'));
    }

    [Fact]
    public async Task The_report_of_any_run_can_be_copied_out()
    {
        using var temp = new TempFolder();

        var run = (await cases.Identity.BiAsync("report", "2026-02", "--json", "--html", temp["feb.html"]))
            .Expect(0)
            .Json;

        Assert.Contains("<h1>February 2026 is published</h1>", File.ReadAllText(temp["feb.html"]));
        Assert.Equal(
            File.ReadAllText(cases.Identity.Lake.Locate($"PREVIOUS/{run["runId"]}/report.html")),
            File.ReadAllText(temp["feb.html"])
        );
        Assert.Matches(@"2026-03[\s\S]*report\.html", (await cases.Identity.BiAsync("report")).Expect(0).Out);
    }

    [Theory]
    [InlineData("changes 2025-12", "There is no published release")]
    [InlineData("changes --csv - --json", "both want standard output")]
    [InlineData("changes --csv .", "--csv takes the name of a file")]
    [InlineData("report 1999", "There is no run")]
    public async Task A_bad_request_says_what_to_give(string arguments, string message) =>
        Assert.Contains(message, (await cases.Identity.BiAsync(arguments.Split(' '))).Expect(2).Error);
}
