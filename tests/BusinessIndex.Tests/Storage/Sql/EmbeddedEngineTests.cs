using BusinessIndex.Sql;

namespace BusinessIndex.Tests.Sql;

public sealed class EmbeddedEngineTests : LakeTest
{
    [Fact]
    public async Task A_job_that_runs_out_of_memory_is_tried_again_and_gives_the_same_month()
    {
        Lake.Workspace = Lake.Workspace with
        {
            Embedded = workspace => new EmbeddedEngine(workspace.Lake, workspace.Settings)
            {
                FirstTrySetup = "SET memory_limit = '500KB';",
            },
        };

        foreach (var month in Cases.Months("identity"))
        {
            await Cases.AssertMonthAsync(
                Lake.Lake,
                await Lake.RunAsync(Repository.Case($"identity/{month}")),
                "identity",
                month
            );
        }
    }

    [Fact]
    public async Task Rows_that_are_too_wide_to_sort_within_the_limit_are_sorted_in_slices()
    {
        Set("memory-limit", "128MB");
        var numbers = Enumerable.Range(1, 30_000).ToList();
        var rows = numbers.Select(number => $"{number},{number}{new string('X', 4000)},0,2,,,5").Reverse();
        var month = Lake.Delivery()
            .Linking(numbers.Select(number => $"V{number}"))
            .With("VAT/vat.csv", [TestDelivery.VatHeader, .. rows]);

        await Lake.LoadAsync(month);

        var entries = File.ReadLines(Lake["WORKINGDATA/EXTRACT/bi-legal-entities.csv"]).Skip(1);
        Assert.Equal(
            numbers.Select(number => $"\"{Ubrn(number)}\",\"{number}"),
            entries.Select(line => line.Split('X')[0])
        );
    }

    [Fact]
    public async Task Sound_parquet_links_that_need_more_memory_are_not_called_damaged()
    {
        Set("memory-limit", "128MB");
        var month = Lake.Delivery().Linking("V1").Without("LINKS/links.json");
        using (var temp = Lake.Workspace.NewTempFolder())
        using (var database = new DuckDb(Configuration.Settings.Defaults, temp, default))
        {
            var onePage = "SELECT range AS VAT, repeat('x', 10000) || range AS notes FROM range(7000)";
            database.Execute(
                $"COPY ({onePage}) TO {DuckDb.Literal(month["LINKS/links.parquet"])} (DICTIONARY_SIZE_LIMIT 0)"
            );
        }

        var run = await Lake.RunAsync(month);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("Raise memory-limit", run.Error, StringComparison.Ordinal);
    }
}
