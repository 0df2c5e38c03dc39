using System.Text;
using BusinessIndex.Packs;
using BusinessIndex.Views;

namespace BusinessIndex.Tests.Packs;

/// <summary>One encrypted pack of two partitions, each with three row groups.</summary>
public sealed class QueriedPack : IAsyncLifetime
{
    internal PackLake Packs { get; } = new(36_000);

    public Task InitializeAsync() => Packs.ExportAsync("optimization-level=15", "partitions=2", "encrypt=true");

    public Task DisposeAsync()
    {
        Packs.Dispose();
        return Task.CompletedTask;
    }
}

public sealed class PackQueryTests(QueriedPack shared) : IClassFixture<QueriedPack>
{
    private readonly Firm[] _firms = shared.Packs.Firms;
    private readonly string _pack = shared.Packs.Pack;

    [Theory]
    [InlineData("=")]
    [InlineData("!=")]
    [InlineData("<")]
    [InlineData("<=")]
    [InlineData(">")]
    [InlineData(">=")]
    public async Task Each_operator_gives_what_a_plain_search_does_for_numbers_text_and_lists(string sign)
    {
        // These rows start and end a row group, so their values are its least and greatest.
        var first = _firms[8192];
        var last = _firms[16_383];
        var name = Encoding.UTF8.GetBytes(first.BusinessName);
        (string Column, object Value, Func<Firm, IEnumerable<int>> Orders)[] cases =
        [
            ("id", first.Id, firm => [firm.Id.CompareTo(first.Id)]),
            ("ID", last.Id, firm => [firm.Id.CompareTo(last.Id)]),
            ("Staff", -2, firm => firm.Staff is { } staff ? [staff.CompareTo(-2)] : []),
            ("BusinessName", first.BusinessName, firm =>
                [Encoding.UTF8.GetBytes(firm.BusinessName).AsSpan().SequenceCompareTo(name)]
            ),
            ("VatRefs", first.VatRefs[1], firm => firm.VatRefs.Select(item => item.CompareTo(first.VatRefs[1]))),
            ("PayeRefs", last.PayeRefs[2], firm =>
                firm.PayeRefs.Select(item => string.CompareOrdinal(item, last.PayeRefs[2]))
            ),
        ];
        foreach (var (column, value, orders) in cases)
        {
            var expected = _firms.Where(firm =>
                sign switch
                {
                    "=" => orders(firm).Contains(0),
                    "!=" => !orders(firm).Contains(0),
                    "<" => orders(firm).Any(order => order < 0),
                    "<=" => orders(firm).Any(order => order <= 0),
                    ">" => orders(firm).Any(order => order > 0),
                    _ => orders(firm).Any(order => order >= 0),
                }
            );
            var (csv, _) = await PackLake.PrintAsync(
                _pack,
                new() { Select = "id", Where = [$"{column} {sign} {value}"] }
            );
            Assert.True(
                csv == "\"id\"\n" + string.Concat(expected.Select(firm => $"\"{firm.Id}\"\n")),
                $"{column} {sign} {value}"
            );
        }
    }

    [Fact]
    public Task All_conditions_must_hold_and_an_empty_value_means_null() =>
        PackLake.AssertHoldsAsync(
            _firms.Where(firm =>
                firm is { PostCode: null, Staff: 7, VatRefs: [], PayeRefs.Length: > 0, Id: > Firm.FirstId + 5000 }
            ),
            _pack,
            "PostCode=",
            "Staff>6",
            "Staff<8",
            "VatRefs=",
            "PayeRefs!=",
            $"id>{Firm.FirstId + 5000}"
        );

    [Fact]
    public async Task Only_the_columns_and_row_groups_that_are_needed_are_read()
    {
        var size = Directory.GetFiles(_pack).Sum(file => new FileInfo(file).Length);
        var wanted = _firms[17_000];
        async Task<double> ShareAsync(PackQuery query) =>
            (await PackLake.PrintAsync(_pack, query)).BytesRead / (double)size;

        Assert.InRange(await ShareAsync(new()), 1, 1.25);
        Assert.InRange(await ShareAsync(new() { Select = "Staff" }), 0.03, 0.2);
        Assert.InRange(await ShareAsync(new() { Where = [$"id={wanted.Id}"] }), 0.04, 0.12);
        Assert.InRange(await ShareAsync(new() { Where = [$"PayeRefs={_firms[17_001].PayeRefs[0]}"] }), 0.04, 0.12);
        // The names are in no order, so all of them are read, but nothing else where none matches.
        Assert.InRange(
            await ShareAsync(new() { Where = [$"BusinessName={wanted.BusinessName}"] })
                - await ShareAsync(new() { Select = "BusinessName" }),
            0.001,
            0.05
        );
        Assert.InRange(await ShareAsync(new() { Where = ["BusinessName<A"] }), 0, 0.05);
    }

    [Fact]
    public async Task A_limit_counts_across_partitions()
    {
        var (csv, _) = await PackLake.PrintAsync(
            _pack,
            new()
            {
                Select = "id",
                Where = [$"id>={_firms[17_999].Id}"],
                Limit = 2,
            }
        );

        Assert.Equal($"\"id\"\n\"{_firms[17_999].Id}\"\n\"{_firms[18_000].Id}\"\n", csv);
    }

    [Fact]
    public async Task No_match_gives_a_header_or_an_empty_array()
    {
        Assert.Equal(
            "\"Staff\",\"id\"\n",
            (await PackLake.PrintAsync(_pack, new() { Select = "staff, id", Where = ["id=1"] })).Text
        );
        Assert.Empty(await PackLake.RowsAsync(_pack, "id=1"));
    }

    [Theory]
    [InlineData("PostCode", "is not a condition")]
    [InlineData("", "is not a condition")]
    [InlineData("=A", "is not a condition")]
    [InlineData("PostCode<>A", "is not a condition")]
    [InlineData("Postcod=A", "There is no column 'Postcod'")]
    [InlineData("id=1 OR 1=1", "id holds whole numbers")]
    [InlineData("VatRefs=99999999999999999999", "VatRefs holds whole numbers")]
    [InlineData("Staff>=", "needs a value")]
    public async Task A_bad_condition_is_explained(string condition, string message)
    {
        var error = await Assert.ThrowsAsync<BiException>(() => PackLake.RowsAsync(_pack, condition));

        Assert.Equal(Fault.Usage, error.Fault);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a=1;b>=2;", "a=1|b>=2")]
    [InlineData("a=1, b != 2", "a=1| b != 2")]
    [InlineData("Name=OAK, ASH; ELM", "Name=OAK, ASH; ELM")]
    public void A_settings_conditions_are_cut_only_where_another_begins(string setting, string expected) =>
        Assert.Equal(expected.Split('|'), Condition.Split(setting));
}
