using System.Text.Json;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Verifying;

namespace BusinessIndex.Tests.Verifying;

public sealed class VerificationTests : LakeTest
{
    [Fact]
    public async Task It_goes_on_past_each_fault_and_says_what_to_do()
    {
        var january = Layout.RunFolder((await LoadAsync(1, "C1 V10")).RunId);
        var february = Layout.RunFolder((await LoadAsync(2, "C1 V10", "C2")).RunId);
        File.WriteAllText(Lake[Layout.Sequence], "{");
        File.Delete(Lake[$"{january}/{Layout.Vat}"]);
        File.AppendAllText(Lake[$"{february}/{Layout.Changes}"], "x");
        Harm.FlipAByte(Lake[$"{february}/{Layout.Links}"]);

        var result = (await Lake.BiAsync("verify")).Expect(1);

        Assert.Contains($"{Lake[Layout.Sequence]} is damaged.\n  Delete it", result.Out.ReplaceLineEndings("\n"));
        Assert.Contains($"{Lake[$"{january}/{Layout.Vat}"]} is missing.", result.Out);
        Assert.Matches(@"CHANGES.parquet has [\d,]+ bytes, and should have", result.Out);
        Assert.Matches(@"LINKS_Output.parquet does not agree with its checksum.\s+Restore .* is a copy", result.Out);
        Assert.Contains("is damaged: 4 faults", result.Out);
        Assert.Contains("Checking 2026-01", result.Error);
    }

    [Fact]
    public async Task Damage_to_any_file_is_found_and_nothing_is_unchecked()
    {
        await LoadAsync(1, "C1 V10 P20");
        await LoadAsync(2, "C1 V10 P20", "C2");
        await Lake.RollbackAsync();
        (await Lake.BiAsync("extract", "--set", "extract.verbatim=true")).Expect(0);
        Assert.Empty((await VerifyAsync()).Unchecked);

        // The mark is only compared with the pointer, and if it differs the next command renews the copies.
        var files = Folders.Files(Lake[""]).Except([WorkingCopies.Mark]).ToList();
        Assert.Contains(files, file => file.EndsWith(Layout.Undone, StringComparison.Ordinal));
        foreach (var file in files)
        {
            var sound = File.ReadAllBytes(Lake[file]);
            File.WriteAllBytes(Lake[file], sound[..(sound.Length / 2)]);

            Assert.Contains(file, (await VerifyAsync()).Faults.Select(fault => fault.Path));

            File.WriteAllBytes(Lake[file], sound);
        }
    }

    [Theory]
    [InlineData(Layout.RunJson, "report")]
    [InlineData(Layout.RunJson, "runs")]
    [InlineData(Layout.Manifest, "extract")]
    public async Task A_changed_figure_in_a_record_is_found_and_never_quoted(string name, string command)
    {
        var path = $"{Layout.RunFolder((await LoadAsync(1, "C1", "C2")).RunId)}/{name}";
        var sound = File.ReadAllText(Lake[path]);
        File.WriteAllText(Lake[path], sound.Replace("\"entries\": 2", "\"entries\": 3", StringComparison.Ordinal));

        Assert.Equal(path, Assert.Single((await VerifyAsync()).Faults).Path);
        Assert.Contains($"{Lake[path]} is damaged", (await Lake.BiAsync(command)).Expect(1).Error);
    }

    [Theory]
    [InlineData(Layout.Changes, "changes")]
    [InlineData(Layout.Changes, "changes --csv -")]
    [InlineData(Layout.Changes, "export OUT --table changes")]
    [InlineData(Layout.Changes, "changes --since 2026-01")]
    [InlineData(Layout.Changes, "flows")]
    [InlineData(Layout.Entries, "count")]
    [InlineData(Layout.Entries, "extract")]
    [InlineData(Layout.Entries, "export OUT")]
    [InlineData(Layout.Entries, "index --dry-run OUT")]
    [InlineData(Layout.Entries, "search company")]
    [InlineData(Layout.Retired, "export OUT --table retired")]
    [InlineData(Layout.Vat, "export OUT --table vat")]
    [InlineData(Layout.Links, "show 00000001")]
    [InlineData("FACTS/CH.parquet", "show 00000001")]
    public async Task No_command_answers_from_a_damaged_table(string table, string command)
    {
        await LoadAsync(1, "C1 V10");
        await LoadAsync(2, "C1 V10", "C2");
        var path = Lake[$"{Layout.RunFolder((await LoadAsync(3, "C1 V10", "C3")).RunId)}/{table}"];
        Harm.FlipAByte(path);
        var output = Path.Join(Lake.NewFolder(), "out");

        var result = await Lake.BiAsync([.. command.Split(' ').Select(word => word == "OUT" ? output : word)]);

        Assert.Contains($"{path} has changed", result.Expect(1).Error);
        Assert.Empty(result.Out);
    }

    [Fact]
    public async Task One_release_is_checked_alone()
    {
        var january = await LoadAsync(1, "C1");
        var february = await LoadAsync(2, "C1", "C2");
        Harm.FlipAByte(Lake[$"{Layout.RunFolder(january.RunId)}/{Layout.Entries}"]);

        var sound = (await Lake.BiAsync("verify", "2026-02", "--json")).Expect(0).Json;
        var damaged = (await Lake.BiAsync("verify", january.RunId[..^1], "--json")).Expect(1).Json;

        Assert.Equal(("sound", february.RunId), ((string?)sound["status"], (string?)sound["runId"]));
        Assert.EndsWith(Layout.Entries, (string?)Assert.Single(damaged["faults"]!.AsArray())!["path"]);
        Assert.Contains("There is no published release", (await Lake.BiAsync("verify", "2025-01")).Expect(2).Error);
        (await Lake.BiAsync("verify", "")).Expect(2);
    }

    [Fact]
    public async Task An_empty_lake_is_not_called_sound() =>
        Assert.Contains("has no release yet", (await Lake.BiAsync("verify")).Expect(1).Error);

    [Fact]
    public async Task A_pruned_release_is_sound_while_it_has_what_pruning_keeps()
    {
        Set("keep-releases", "2");
        var pruned = await LoadAsync(1, "C1");
        await LoadAsync(2, "C1", "C2");
        await LoadAsync(3, "C1", "C3");
        var links = $"{Layout.RunFolder(pruned.RunId)}/{Layout.Links}";
        Assert.Empty((await VerifyAsync()).Faults);

        File.Delete(Lake[links]);

        Assert.Equal(links, Assert.Single((await VerifyAsync()).Faults).Path);
    }

    [Theory]
    [InlineData("missing")]
    [InlineData("damaged")]
    [InlineData("out of date")]
    public async Task Without_a_sound_pointer_it_names_the_copy_that_mends_it_and_checks_the_releases(string problem)
    {
        var entries = $"{Layout.RunFolder((await LoadAsync(1, "C1")).RunId)}/{Layout.Entries}";
        var stale = File.ReadAllText(Lake[Layout.Current]);
        var copy = $"{Layout.RunFolder((await LoadAsync(2, "C2")).RunId)}/{Layout.PublishedMark}";
        Harm.FlipAByte(Lake[entries]);
        File.WriteAllText(Lake[Layout.Current], problem == "damaged" ? "{}" : stale);
        if (problem == "missing")
        {
            File.Delete(Lake[Layout.Current]);
        }

        var report = await VerifyAsync();

        Assert.Equal([Layout.Current, entries], report.Faults.Select(fault => fault.Path));
        Assert.StartsWith($"is {problem}", report.Faults[0].Problem);
        Assert.Equal($"Copy {copy} over it.", report.Faults[0].Remedy);
        Assert.Equal(2, report.Releases);
    }

    [Fact]
    public async Task A_changed_digit_in_the_pointer_is_found()
    {
        await LoadAsync(1, "C1", "C2");
        var pointer = File.ReadAllText(Lake[Layout.Current]);
        File.WriteAllText(Lake[Layout.Current], pointer.Replace($"{Ubrn(2)}", $"{Ubrn(1)}", StringComparison.Ordinal));

        Assert.StartsWith("does not agree with its copy", Assert.Single((await VerifyAsync()).Faults).Problem);
    }

    [Fact]
    public async Task A_newer_format_asks_for_an_upgrade()
    {
        await LoadAsync(1, "C1");
        File.WriteAllText(Lake[Layout.Sequence], """{"formatVersion":99}""");

        Assert.Equal("Upgrade bi.", Assert.Single((await VerifyAsync()).Faults).Remedy);
    }

    [Theory]
    [InlineData("WORKINGDATA/CH.parquet")]
    [InlineData("WORKINGDATA/EXTRACT/bi-hmrc.csv")]
    [InlineData("PREVIOUS/LINKS_Output.parquet")]
    public async Task The_remedy_for_a_damaged_copy_mends_it(string path)
    {
        await LoadAsync(1, "C1 V10 P20");
        Harm.FlipAByte(Lake[path]);

        var fault = Assert.Single((await VerifyAsync()).Faults);
        if (fault.Remedy.StartsWith("Delete this copy", StringComparison.Ordinal))
        {
            File.Delete(Lake[fault.Path]);
        }

        (await Lake.BiAsync("extract")).Expect(0);

        Assert.Equal(path, fault.Path);
        Assert.Contains("'bi extract'", fault.Remedy);
        Assert.Empty((await VerifyAsync()).Faults);
    }

    [Fact]
    public async Task Extracts_are_sound_in_any_dialect()
    {
        var company = "1,\"=\"\"A\"\" LTD\",Active,AB1 2CD,,,,,,";
        await Lake.LoadAsync(
            Lake.Delivery().Linking("C1").With("CH/companies.csv", TestDelivery.CompanyHeader, company)
        );
        var usual = Lake.Extract();

        (
            await Lake.BiAsync("extract", "--set", "extract.quote-escape=backslash", "--set", "extract.verbatim=true")
        ).Expect(0);

        Assert.NotEqual(usual, Lake.Extract());
        Assert.Empty((await VerifyAsync()).Faults);
    }

    [Fact]
    public async Task Copies_that_lag_are_pointed_out_and_are_no_damage()
    {
        await LoadAsync(1, "C1");
        Directory.Delete(Lake[Layout.WorkingData], recursive: true);

        Assert.Contains("warning: WORKINGDATA does not hold", (await Lake.BiAsync("verify")).Expect(0).Error);
    }

    [Fact]
    public async Task A_stray_part_in_a_table_is_a_fault()
    {
        var delivery = Lake.Delivery().Linking("V10").With("VAT/more.csv", TestDelivery.VatHeader, "11,A,0,2,,,");
        var table = $"{Layout.RunFolder((await Lake.LoadAsync(delivery)).RunId)}/{Layout.Vat}";
        File.Copy(Lake[$"{table}/part-00000.parquet"], Lake[$"{table}/part-00000 - Copy.parquet"]);

        Assert.Equal($"{table}/part-00000 - Copy.parquet", Assert.Single((await VerifyAsync()).Faults).Path);
    }

    [Fact]
    public async Task A_lake_of_the_first_format_is_sound_with_what_has_no_checksum_unchecked()
    {
        Folders.Copy(Repository.PathOf("tests/data/lakes/format-1"), Lake.Root);

        var result = (await Lake.BiAsync("verify")).Expect(0);

        Assert.Matches(@"unchecked[\s\S]*PREVIOUS/20261221164535-147a3e51: .*CHANGES.parquet", result.Out);
        Assert.Contains("with 3 releases, has no fault", result.Out);
        Assert.DoesNotContain("warning", result.Error);

        Harm.FlipAByte(Lake["WORKINGDATA/VAT.parquet"]);
        Assert.Contains("no checksum says which", Assert.Single((await VerifyAsync()).Faults).Problem);
    }

    [Fact]
    public async Task It_only_reads_and_works_while_a_run_holds_the_lake()
    {
        await LoadAsync(1, "C1");
        var before = Folders.Fingerprint(Lake.Root);

        (await Lake.HostAsync((_, _) => Lake.BiAsync("verify"))).Expect(0);

        Assert.Equal(before, Folders.Fingerprint(Lake.Root));
    }

    [Fact]
    public async Task A_run_that_prunes_and_publishes_meanwhile_raises_no_false_alarm()
    {
        Set("keep-releases", "2");
        var oldest = await LoadAsync(1, "C1");
        await LoadAsync(2, "C2");
        var march = new Lazy<Task>(() => LoadAsync(3, "C3"));
        var watched = new WatchedLake(Lake.Lake, async (_, path, operation) =>
        {
            if (path.EndsWith($"{oldest.RunId}/{Layout.Entries}", StringComparison.Ordinal))
            {
                await march.Value;
            }

            await operation();
        });

        var report = await VerifyAsync(Lake.Workspace with { Lake = watched });

        Assert.False(File.Exists(Lake[$"{Layout.RunFolder(oldest.RunId)}/{Layout.Entries}"]));
        Assert.Empty(report.Faults);
    }

    [Fact]
    public async Task Every_step_is_listed_and_its_payloads_survive_json()
    {
        await LoadAsync(1, "C1");
        await LoadAsync(2, "C2");
        await Lake.RollbackAsync();
        Harm.FlipAByte(Lake["WORKINGDATA/CH.parquet"]);

        var report = await Verification.RunAsync(new JsonHost(Lake.Workspace), run: null);

        Assert.Equivalent(await VerifyAsync(), report, strict: true);
        Assert.Single(report.Faults);
    }

    private Task<VerificationReport> VerifyAsync(Workspace? workspace = null)
    {
        var host = new LocalHost(workspace ?? Lake.Workspace, onProgress: null, CancellationToken.None);
        return Verification.RunAsync(host, run: null);
    }

    /// <summary>Finds each step by its name and passes JSON both ways, as a durable host does.</summary>
    private sealed class JsonHost(Workspace workspace) : IWorkflowHost
    {
        public DateTimeOffset Now => throw new NotSupportedException();

        public int Parallelism => 1;

        public async Task<TOut> CallAsync<TIn, TOut>(Step<TIn, TOut> step, TIn input)
        {
            var listed = StepCatalog.All.Single(one => one.Name == step.Name);
            var output = await listed.RunAsync(workspace, Through<TIn>(input), CancellationToken.None);
            return Through<TOut>(output);
        }

        public Task DelayAsync(TimeSpan time) => throw new NotSupportedException();

        public Task<long> ReserveUbrnsAsync(string runId, long count) => throw new NotSupportedException();

        public void Report(StageProgress progress) { }

        private static T Through<T>(object? value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;
    }
}
