using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.RegularExpressions;
using BusinessIndex.Lakes;
using BusinessIndex.Sql;
using Parquet.Serialization;

namespace BusinessIndex.Cli.Tests;

/// <summary>Runs docs/statistics.md.</summary>
public sealed class WorkedExampleTests : IDisposable
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/statistics.md"));
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task Every_example_runs_and_the_other_tools_agree_with_bi()
    {
        File.WriteAllText(_folder["design.csv"], Blocks("csv").Single());
        foreach (var line in Blocks("sh").SelectMany(block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries)))
        {
            Assert.NotEmpty(await BiAsync([.. CommandLineParser.SplitCommandLine(line).Skip(1)]));
        }

        var expected = long.Parse(
            (await BiAsync("count", "--where", "CompanyStatus=Liquidation")).Split('\n')[1],
            CultureInfo.InvariantCulture
        );
        Assert.InRange(expected, 1, 2000);
        Assert.Equal(expected, ByDuckDb());
        Assert.Equal(
            $"{expected}\n",
            NodeTools.Run(Python(), ["-c", InFolder(Blocks("python").Single())]).Expect(0).Out
        );
        Assert.Equal(expected, await ByParquetNetAsync(_folder["bi-data/dev/WORKINGDATA/BI_Output.parquet"]));
        Assert.InRange(File.ReadLines(_folder["same-sample.csv"]).Count(), 22, 2000);
    }

    [Fact]
    public void The_pages_CSharp_is_what_this_file_runs()
    {
        var here = File.ReadLines(Repository.PathOf($"tests/BusinessIndex.Cli.Tests/{nameof(WorkedExampleTests)}.cs"))
            .Select(line => line.Trim());

        Assert.Empty(Blocks("csharp").Single().Split('\n').Select(line => line.Trim()).Except(here));
    }

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<string> Blocks(string language) =>
        Regex.Matches(Page, $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value);

    private static string Python()
    {
        var python = Repository.PathOf("tests/python/bin/python3");
        Assert.True(File.Exists(python), "This test needs pandas and pyarrow. Run tests/install-tools, or tests/run.");
        return python;
    }

    private static async Task<int> ByParquetNetAsync(string path)
    {
        var entries = await ParquetSerializer.DeserializeAsync<Entry>(path);
        var count = entries.Data.Count(entry => entry.CompanyStatus == "Liquidation");
        return count;
    }

    private long ByDuckDb()
    {
        using var database = new DuckDb(Configuration.Settings.Defaults, _folder, default);
        var count = 0L;
        database.Query(InFolder(Blocks("sql").Single()), [], row => count = row.GetInt64(0));
        return count;
    }

    private string InFolder(string code) => code.Replace("bi-data/", _folder["bi-data/"], StringComparison.Ordinal);

    /// <summary>The tests share one working folder, so each path is moved into this test's own.</summary>
    private async Task<string> BiAsync(params string[] words)
    {
        var placed = words.Select(word => Regex.IsMatch(word, @"^months|\.(csv|xlsx|parquet)$") ? _folder[word] : word);
        return (await Bi.RunAsync([.. placed, "--lake", _folder["bi-data"]])).Expect(0).Out;
    }

    private sealed class Entry
    {
        public string? CompanyStatus { get; set; }
    }
}
