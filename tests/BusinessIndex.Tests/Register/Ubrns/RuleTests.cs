using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Sql;
using BusinessIndex.Ubrns;
using Moq;

namespace BusinessIndex.Tests.Ubrns;

public sealed class RuleTests : LakeTest
{
    [Theory]
    [InlineData(100, 1, 1)]
    [InlineData(101, 1, 0)]
    [InlineData(1, 100, 1)]
    [InlineData(1, 101, 0)]
    public async Task A_reference_in_over_100_links_of_either_month_is_no_evidence(int before, int now, int matched)
    {
        await LoadAsync(1, Enumerable.Range(1, before).Select(number => $"V7 PA{number}"));

        var run = await LoadAsync(2, Enumerable.Range(1, now).Select(number => $"V7 PB{number}"));

        Assert.Equal(new MatchCounts(Vat: matched, New: now - matched, Retired: before - matched), run.Matches);
    }

    [Fact]
    public async Task A_crowded_reference_still_counts_in_ranking()
    {
        var crowd = Enumerable.Range(1, 100).Select(number => $"C{number} P7").ToList();
        await LoadAsync(1, ["V1", "V2 P7", .. crowd]);

        await LoadAsync(2, ["V1 V2 P7", .. crowd]);

        Assert.Equal("2: V1 V2 P7", (await LinksAsync())[0]);
    }

    [Fact]
    public async Task A_link_without_any_record_keeps_its_UBRN_and_has_no_entry()
    {
        await LoadAsync(1, "C1", "V2 V3");

        var run = await Lake.LoadAsync(
            Lake.Delivery("2026-02")
                .Linking("C9", "V3")
                .With("LINKS/links.json", TestDelivery.Link("C1"), TestDelivery.Link("V2 V3"))
        );

        Assert.Equal(["1: C1", "2: V2 V3"], await LinksAsync());
        Assert.Equal("[3]", Assert.Single(await Lake.RowsAsync(Layout.Entries))["VatRefs"]!.ToJsonString());
        Assert.Equal(
            (new ReferenceCounts(1, 1), new ReferenceCounts(2, 1)),
            (run.References["CH"], run.References["VAT"])
        );
        Assert.Equal(
            ["changed company ", $"changed contents {Ubrn(2)}"],
            (await Lake.RowsAsync(Layout.Changes)).Select(row => $"{row["Change"]} {row["Rule"]} {row["id"]}")
        );
        Assert.Equal(
            "[\"BusinessName\",\"Turnover\",\"VatRefs\",\"TurnoverThousands\",\"OtherNames\"]",
            (await Lake.RowsAsync(Layout.Changes))[1]["Columns"]!.ToJsonString()
        );
    }

    [Fact]
    public async Task A_lost_sequence_file_repeats_no_number()
    {
        await LoadAsync(1, "C1", "C2");
        await LoadAsync(2, "C1");
        File.Delete(Lake[Layout.Sequence]);

        await LoadAsync(3, "C1", "C3");

        Assert.Equal(["1: C1", "3: C3"], await LinksAsync());
    }

    [Fact]
    public async Task Simultaneous_reservations_never_overlap()
    {
        var firsts = await Task.WhenAll(
            Enumerable
                .Range(0, 12)
                .Select(run =>
                    Task.Run(() => HighWaterMark.ReserveAsync(new FolderLake(Lake[""]), $"run{run}", 10, default))
                )
        );

        Assert.Equal(Enumerable.Range(0, 12).Select(block => Ubrn(1 + (10 * block))), firsts.Order());
    }

    [Theory]
    [InlineData("businesses")]
    [InlineData("fates")]
    public async Task An_engine_that_repeats_rows_fails_the_audit(string output)
    {
        var engine = new Mock<ISqlEngine>();
        engine
            .Setup(wrong => wrong.StartAsync(It.IsAny<SqlJob>(), It.IsAny<CancellationToken>()))
            .Returns(
                async (SqlJob job, CancellationToken cancel) =>
                {
                    var state = await new EmbeddedEngine(Lake.Lake, Lake.Workspace.Settings).StartAsync(job, cancel);
                    return state with
                    {
                        Outputs = state.Outputs!.ToDictionary(
                            parts => parts.Key,
                            parts => parts.Key == output ? [.. parts.Value, .. parts.Value] : parts.Value
                        ),
                    };
                }
            );
        Lake.Workspace = Lake.Workspace with { Embedded = _ => engine.Object };

        var run = await Lake.RunAsync(Lake.Delivery().Linking("C1", "C2").Appending("CH/companies.csv", "short"));

        Assert.Contains("failed its audit", run.Error, StringComparison.Ordinal);
        Assert.Single(RejectsOf(run));
        Assert.False(File.Exists(Lake[Layout.Current]));
    }
}
