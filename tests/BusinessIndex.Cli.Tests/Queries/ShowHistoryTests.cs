using BusinessIndex.Queries;
using static BusinessIndex.Cli.Tests.Queries.LoadedCases;

namespace BusinessIndex.Cli.Tests.Queries;

public sealed class ShowHistoryTests : IDisposable
{
    private readonly TestLake _lake = new();

    public void Dispose() => _lake.Dispose();

    [Fact]
    public async Task A_retired_ubrn_leads_through_every_merge_though_the_releases_are_pruned()
    {
        await LoadAsync(1, """{"VAT":[101]}""", """{"VAT":[102,103]}""", """{"CH":[6]}""");
        await LoadAsync(2, """{"VAT":[101,102,103]}""", """{"CH":[6]}""");
        await LoadAsync(3, """{"CH":[6],"VAT":[101,102,103]}""", """{"CH":[11]}""");
        await LoadAsync(4, """{"CH":[11],"VAT":[101,102,103]}""");

        var shown = await _lake.ShowAsync(U + 1);

        Assert.Equal(
            [(U + 1, "retired", "TRADER 101"), (U + 4, "live", "COMPANY 00000011 LTD")],
            shown.Select(one => (one.Ubrn, one.Status, one.Name))
        );
        Assert.Equal([U + 2, U + 3, U + 4], shown[0].MergedInto);
        Assert.Equal((U + 4, "01 new, 02 retired 2"), (shown[0].Successor, shown[0].Story()));
        Assert.Contains(
            $"which merged into {U + 4}, its successor today",
            (await _lake.BiAsync("show", $"{U + 1}")).Out
        );

        await LoadAsync(5, """{"VAT":[115]}""");

        Assert.Null(Assert.Single(await _lake.ShowAsync(U + 1)).Successor);
        Assert.Contains($"{U + 4}, which is retired with no successor", (await _lake.BiAsync("show", $"{U + 1}")).Out);
    }

    [Fact]
    public async Task What_a_rollback_undid_stays_in_the_history()
    {
        string[] second = ["""{"VAT":[101,102,103]}""", """{"VAT":[115]}"""];
        await LoadAsync(1, """{"VAT":[101]}""", """{"VAT":[102,103]}""");
        await LoadAsync(2, second);
        (await _lake.BiAsync("rollback")).Expect(0);

        var merged = (await _lake.ShowAsync(U + 1))[0];
        var buyer = (await _lake.ShowAsync(U + 2))[0];
        var born = (await _lake.ShowAsync("115"))[0];

        Assert.Equal(("live", "01 new, 02 retired 2 undone, 01 rolled-back"), (merged.Status, merged.Story()));
        Assert.Contains(new ColumnChange("VatRefs", "101, 102, 103", "102, 103"), buyer.History[^1].Columns);
        Assert.Equal(("retired", "02 new undone, 01 rolled-back"), (born.Status, born.Story()));
        Assert.Contains("It is not the current release.", (await _lake.BiAsync("changes", "2026-02")).Expect(0).Out);
        Assert.Contains("not the current release", (await _lake.BiAsync("report", "2026-02")).Expect(0).Out);

        await LoadAsync(2, second);

        Assert.Equal("02 new undone, 01 rolled-back, 02 new", (await _lake.ShowAsync(U + 3))[0].Story());
    }

    [Fact]
    public async Task Imported_links_can_be_shown_before_and_after_their_first_month()
    {
        (await _lake.BiAsync("import-links", Repository.Case("legacy-links/LINKS_Output.parquet"))).Expect(0);

        var imported = Assert.Single(await _lake.ShowAsync("120/ab10101"));

        Assert.Equal((U + 1, "live", "imported"), (imported.Ubrn, imported.Status, imported.Story()));
        Assert.Contains("only imported links", (await _lake.BiAsync("search", "oak")).Expect(1).Error);
        Assert.Contains("only imported links", (await _lake.BiAsync("changes")).Expect(1).Error);

        (await _lake.BiAsync("run", Repository.Case("legacy-links/2026-03"))).Expect(0);

        Assert.Equal("imported, 03 changed", (await _lake.ShowAsync(U + 1))[0].Story());
        Assert.Contains("against the imported links", (await _lake.BiAsync("changes")).Expect(0).Out);
    }

    [Fact]
    public async Task A_reference_that_fits_several_businesses_shows_each()
    {
        await LoadAsync(
            1,
            """{"CH":[101]}""",
            """{"VAT":[101]}""",
            """{"VAT":[101,102]}""",
            """{"VAT":[123456789]}""",
            """{"VAT":[123456789000]}"""
        );

        Assert.Equal(
            ["company 00000101", "VAT 101", "VAT 101"],
            (await _lake.ShowAsync("101")).SelectMany(one => one.FoundBy)
        );
        Assert.Contains("fits 3 businesses", (await _lake.BiAsync("show", "101")).Out);
        Assert.Equal(U + 1, Assert.Single(await _lake.ShowAsync("company:101")).Ubrn);
        Assert.Equal(U + 4, Assert.Single(await _lake.ShowAsync("123 4567 89")).Ubrn);
    }

    [Fact]
    public async Task A_lost_old_release_is_a_gap_in_the_history_and_hides_nothing_else()
    {
        await LoadAsync(1, """{"VAT":[101]}""");
        await LoadAsync(2, """{"VAT":[101,102]}""");
        await _lake.Lake.DeleteAsync("PREVIOUS/" + (await _lake.ShowAsync("101"))[0].History[0].RunId, default);

        var business = (await _lake.ShowAsync("101"))[0];

        Assert.Equal(("TRADER 101", "01 unreadable, 02 changed"), (business.Name, business.Story()));
        Assert.StartsWith("Changed", business.History[1].Description);
        Assert.Contains("No business", (await _lake.BiAsync("show", "999")).Expect(1).Error);
    }

    // The records of one month of the identity case, linked in other ways.
    private async Task LoadAsync(int month, params string[] links)
    {
        var file = Path.Join(_lake.NewFolder(), "links.json");
        await File.WriteAllLinesAsync(file, links);
        string[] settings = ["--set", "source.links=" + file, "--set", "keep-releases=2"];
        var delivery = Repository.Case("identity/2026-01");
        var run = await _lake.BiAsync(["run", delivery, "--period", $"2026-{month:00}", .. settings]);
        run.Expect(0);
    }
}
