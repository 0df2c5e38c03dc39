using BusinessIndex.Cloud;
using BusinessIndex.Journals;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BusinessIndex.Tests.Storage.Journals;

public sealed class JournalFileTests : LakeTest
{
    private static readonly Dictionary<string, Func<string[], IEnumerable<string>?>> Harms = new()
    {
        ["deleted"] = _ => null,
        ["emptied"] = _ => [],
        ["first line lost"] = lines => lines[1..],
        ["last line lost"] = lines => [.. lines[..2], lines[3]],
        ["cut after a line"] = lines => lines[..2],
        ["cut in a line"] = lines => [.. lines[..2], lines[2][..40]],
        ["count lost"] = lines => lines[..3],
        ["value edited"] = lines => lines.Select(line => line.Replace("NAME 2", "NAME 7")),
        ["author edited"] = lines => lines.Select(line => line.Replace("\"ann\"", "\"bob\"")),
        ["line repeated"] = lines => [lines[0], .. lines],
        ["lines swapped"] = lines => [lines[1], lines[0], .. lines[2..]],
        ["an older copy"] = lines => [.. lines[..2], lines[3].Replace("3", "2")],
    };

    private string Path => Lake[Layout.Journal];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Writers_at_the_same_moment_lose_no_line_and_need_no_lock(bool isOnAzure)
    {
        var settings = isOnAzure
            ? Azurite.Shared.Settings.With("lake", Azurite.Shared.NewUrl())
            : Lake.Workspace.Settings;
        await using var runsLock = await LakeLock.TakeAsync(Workspaces.Open(settings).Lake, "a run", default);

        var added = await Task.WhenAll(
            Enumerable
                .Range(1, 16)
                .Select(writer => Task.Run(() => AddAsync(Workspaces.Open(settings).Lake, $"{writer}a", $"{writer}b")))
        );

        var journal = await ReadAsync(Workspaces.Open(settings).Lake);
        Assert.Equal(Enumerable.Range(1, 32), journal.Lines.Select(line => line.Number));
        Assert.Equal(added.SelectMany(lines => lines).OrderBy(line => line.Number), journal.Lines);
        Assert.All(added, lines => Assert.Equal(lines[0].Number + 1, lines[1].Number));
    }

    [Fact]
    public async Task A_write_that_fails_leaves_the_journal_as_it_was()
    {
        await AddAsync(Lake.Lake, "first");
        var full = new WatchedLake(Lake.Lake, (name, _, act) =>
            name == "Replace" ? throw new IOException("No space left") : act()
        );

        await Assert.ThrowsAsync<IOException>(() => AddAsync(full, "lost", "too"));

        Assert.Equal(2, Assert.Single(await AddAsync(Lake.Lake, "second")).Number);
    }

    [Fact]
    public async Task A_write_that_only_seemed_to_come_second_is_not_made_twice()
    {
        var isFirst = true;
        var repeating = new WatchedLake(Lake.Lake, async (name, _, act) =>
        {
            await act();
            if (name == "Replace" && Interlocked.Exchange(ref isFirst, false))
            {
                await AddAsync(Lake.Lake, "another's");
                await act();
            }
        });

        await AddAsync(repeating, "mine");

        Assert.Equal(["mine", "another's"], (await ReadAsync(Lake.Lake)).Lines.Select(line => line.Why));
    }

    [Fact]
    public async Task Any_reason_comes_back_as_it_was_given_even_with_other_line_ends()
    {
        string[] reasons =
        [
            "two\nlines\r\n",
            "\",\"checksum\":\"0\"}",
            "{\"formatVersion\":1,\"lines\":9}",
            "café \u2028 😀",
        ];
        await AddAsync(Lake.Lake, reasons);

        File.WriteAllText(Path, "\uFEFF" + File.ReadAllText(Path).Replace("\n", "\r\n"));

        Assert.Equal(reasons, (await ReadAsync(Lake.Lake)).Lines.Select(line => line.Why));
    }

    [Fact]
    public async Task Every_kind_of_damage_is_found_by_verify_and_stops_runs_and_writers()
    {
        var sound = await ThreeAppliedLinesAsync();
        await Lake.RollbackAsync();

        foreach (var (name, harm) in Harms)
        {
            Apply(harm(sound));

            var fault = Assert.Single((await Lake.BiAsync("verify", "--json")).Expect(1).Json["faults"]!.AsArray());
            var run = await Lake.RunAsync(Lake.Delivery("2026-03").Linking("C1", "C2", "C3"));
            Assert.Equal(Layout.Journal, (string?)fault!["path"]);
            Assert.True(
                run.Status == RunStatus.Failed && run.Error!.Contains(Layout.Journal),
                $"{name}: {run.Status} {run.Error}"
            );
            Assert.Contains("from a backup", (await CorrectAsync(1)).Expect(1).Error);
        }

        Apply(sound);
        (await Lake.BiAsync("verify")).Expect(0);
    }

    [Fact]
    public async Task Another_lakes_journal_is_not_taken_for_the_one_that_a_run_applied()
    {
        await ThreeAppliedLinesAsync();
        File.Delete(Path);
        await AddAsync(Lake.Lake, "a", "b", "c", "d");

        Assert.Contains("lacks line 3, or has it altered", (await Lake.BiAsync("verify")).Expect(1).Out);
    }

    [Theory]
    [InlineData("value edited", "NAME 1|COMPANY 2 LTD|NAME 3")]
    [InlineData("cut in a line", "NAME 1|NAME 2|COMPANY 3 LTD")]
    [InlineData("deleted", "COMPANY 1 LTD|COMPANY 2 LTD|COMPANY 3 LTD")]
    public async Task Mending_keeps_the_sound_lines_and_uses_no_number_again(string harm, string names)
    {
        Apply(Harms[harm](await ThreeAppliedLinesAsync()));
        Assert.Contains(Layout.Journal, (await Lake.BiAsync("show", $"{Ubrn(1)}")).Expect(0).Error);

        var added = (await Lake.BiAsync("journal", "--mend", "--why", "no backup", "--json")).Expect(0).Json.AsArray();

        await Lake.LoadAsync(Lake.Delivery("2026-02").Linking("C1", "C2", "C3"));
        Assert.Equal(4, (int)added[^1]!["number"]!);
        Assert.Equal(
            names,
            string.Join('|', (await Lake.RowsAsync(Layout.Entries)).Select(entry => entry["BusinessName"]))
        );
        Assert.Equal(harm == "deleted" ? 0 : 1, Directory.GetFiles(Lake[""], "*.damaged").Length);
        Assert.Contains("is sound", (await Lake.BiAsync("journal", "--mend", "--why", "again")).Expect(0).Out);
        (await Lake.BiAsync("verify")).Expect(0);
    }

    private static Task<List<JournalLine>> AddAsync(ILake lake, params string[] reasons) =>
        new JournalFile(lake, recorded: null, default).AddAsync(_ =>
            reasons.Select(why => new Correction(Ubrn(1), "Jobs", "1", SourceValue: null) { Why = why })
        );

    private static async Task<Journal> ReadAsync(ILake lake) =>
        (await new JournalFile(lake, recorded: null, default).ReadAsync()).Journal;

    private Task<CommandResult> CorrectAsync(int number) =>
        Lake.BiAsync("correct", $"{Ubrn(number)}", $"BusinessName=Name {number}", "--why", "asked", "--by", "ann");

    private async Task<string[]> ThreeAppliedLinesAsync()
    {
        await LoadAsync(1, "C1", "C2", "C3");
        foreach (var number in Enumerable.Range(1, 3))
        {
            (await CorrectAsync(number)).Expect(0);
        }

        await LoadAsync(2, "C1", "C2", "C3");
        return File.ReadAllLines(Path);
    }

    private void Apply(IEnumerable<string>? lines)
    {
        File.Delete(Path);
        if (lines is not null)
        {
            File.WriteAllLines(Path, lines);
        }
    }
}
