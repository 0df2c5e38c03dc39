using BusinessIndex.Lakes;

namespace BusinessIndex.Tests.Comparing;

public sealed class NetChangesTests : LakeTest
{
    [Fact]
    public async Task A_forced_month_hides_nothing_from_a_reader_who_has_the_month_before()
    {
        var january = await LoadAsync(1, "C1");
        await LoadAsync(2, "C1", "V20");
        await LoadAsync(2, "C1", "V20");

        var summary = (await Lake.BiAsync("changes", "--since", "2026-01", "--json")).Expect(0).Json;

        Assert.Equal(["2 new new"], await ChangesAsync("--since", "2026-01"));
        Assert.Empty(await ChangesAsync());
        Assert.Equal(["2 new new"], await ChangesAsync("2026-02"));
        Assert.Equal(january.RunId, (string?)summary["since"]);
        Assert.Equal(1, (int)summary["counts"]!["births"]!);
        Assert.Equal(Ubrn(2), (long)summary["examples"]!["births"]!);
    }

    [Fact]
    public async Task What_came_and_went_or_changed_and_changed_back_is_no_change()
    {
        await LoadAsync(1, "C1", "C2", "C3 V30");
        await LoadAsync(2, "C1", "C3 V31", "C4");
        await LoadAsync(3, "C1", "C2", "C3 V30");

        Assert.Empty(await ChangesAsync("--since", "2026-01"));
        Assert.Empty(await ChangesAsync("--since", "2026-03"));
    }

    [Fact]
    public async Task A_successor_is_live_after_any_number_of_merges()
    {
        await LoadAsync(1, "V10", "V20 V21", "C3");
        await LoadAsync(2, "V10 V20 V21", "C3");
        await LoadAsync(3, "C3 V10 V20 V21");

        Assert.Equal(["1 retired 3", "2 retired 3", "3 changed company"], await ChangesAsync("--since", "2026-01"));
    }

    [Fact]
    public async Task A_changed_row_has_the_rule_of_its_last_change_and_none_when_going_back()
    {
        await LoadAsync(1, "V10", "P20");
        await LoadAsync(2, "C1 V10", "P20 P21");
        await LoadAsync(3, "C1 V10 V11", "P20 P21");
        await LoadAsync(4, "C1 V10 V11", "P20 P21");

        Assert.Equal(["1 changed company", "2 changed paye"], await ChangesAsync("--since", "2026-01"));
        Assert.Equal(["1 changed", "2 changed"], await ChangesAsync("2026-01", "--since", "2026-04"));
    }

    [Fact]
    public async Task A_reader_of_an_undone_release_can_follow_the_rollback()
    {
        await LoadAsync(1, "C1", "C2");
        var undone = await LoadAsync(2, "C1", "C3");
        await Lake.RollbackAsync();

        Assert.Equal(["2 returned returned", "3 retired"], await ChangesAsync("--since", undone.RunId));
    }

    [Fact]
    public async Task A_reference_in_over_a_hundred_links_makes_no_successor()
    {
        var crowd = Enumerable.Range(2, 101).Select(company => $"C{company} V99").ToList();
        await LoadAsync(1, ["C1 V99", .. crowd]);
        await LoadAsync(2, crowd);
        await LoadAsync(3, crowd);

        Assert.Equal(["1 retired"], await ChangesAsync("--since", "2026-01"));
    }

    [Fact]
    public async Task Since_imported_links_every_entry_is_a_change()
    {
        var links = Repository.Case("legacy-links/LINKS_Output.parquet");
        var import = (await Lake.BiAsync("import-links", links, "--accept", "--json")).Expect(0).Json;
        await Lake.LoadAsync(Repository.Case("legacy-links/2026-03"));
        var run = await Lake.LoadAsync(Repository.Case("legacy-links/2026-03"), force: true);

        var csv = (await Lake.BiAsync("changes", "--since", (string)import["runId"]!, "--csv", "-")).Expect(0).Out;

        Assert.Equal(run.Entries, ChangeCsv.Parse(csv).Count(row => row["id"] != ""));
    }

    [Fact]
    public async Task Comparing_changes_nothing_in_the_lake()
    {
        await LoadAsync(1, "C1");
        await LoadAsync(2, "C2");
        var before = Folders.Fingerprint(Lake.Root);

        Assert.Equal(2, (await ChangesAsync("2026-01", "--since", "2026-02")).Count);
        Assert.Equal(before, Folders.Fingerprint(Lake.Root));
    }

    [Fact]
    public async Task A_pruned_release_is_compared_like_any_other()
    {
        Set("keep-releases", "2");
        await LoadAsync(1, "C1");
        await LoadAsync(2, "C1", "C2");
        await LoadAsync(3, "C1", "C2", "C3");

        Assert.Equal(["2 new new", "3 new new"], await ChangesAsync("--since", "2026-01"));
        Assert.Equal(["2 new new"], await ChangesAsync("2026-02", "--since", "2026-01"));
    }

    [Theory]
    [InlineData(0, Layout.Changes)]
    [InlineData(0, Layout.Links)]
    [InlineData(1, Layout.Changes)]
    [InlineData(2, Layout.Changes)]
    [InlineData(2, Layout.Links)]
    public async Task No_answer_comes_from_a_damaged_table(int release, string table)
    {
        string[] runIds =
        [
            (await LoadAsync(1, "C1")).RunId,
            (await LoadAsync(2, "C2")).RunId,
            (await LoadAsync(3, "C3")).RunId,
        ];
        var path = Lake[$"{Layout.RunFolder(runIds[release])}/{table}"];
        Harm.FlipAByte(path);

        var result = (await Lake.BiAsync("changes", "--since", "2026-01", "--csv", "-")).Expect(1);

        Assert.Contains(path, result.Error);
        Assert.Empty(result.Out);
    }

    /// <summary>Each change as "UBRN, change, rule, successor or parent", with UBRNs counted from 1.</summary>
    private async Task<List<string>> ChangesAsync(params string[] arguments)
    {
        var csv = (await Lake.BiAsync(["changes", .. arguments, "--csv", "-"])).Expect(0).Out;
        return ChangeCsv
            .Parse(csv)
            .ConvertAll(row =>
            {
                string[] words =
                [
                    Short(row["UBRN"]),
                    row["Change"],
                    row["Rule"],
                    Short(row["Successor"] + row["Parent"]),
                ];
                return string.Join(' ', words.Where(word => word != ""));
            });

        static string Short(string ubrn) => ubrn == "" ? "" : ubrn[1..].TrimStart('0');
    }
}
