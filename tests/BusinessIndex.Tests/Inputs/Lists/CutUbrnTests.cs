using BusinessIndex.Lists;

namespace BusinessIndex.Tests.Lists;

public sealed class CutUbrnTests : ListTest
{
    [Theory]
    [InlineData("line 2", "1000000000000010", "1000000000000020", "1000000000000700", "1000000000000710")]
    [InlineData(
        "5 of the list's 6",
        "1000000000000011",
        "1000000000000010",
        "1000000000000020",
        "1000000000000030",
        "1000000000000040",
        "1000000000000050"
    )]
    [InlineData("line 3", "1000000000000707", "1E+15")]
    [InlineData("line 2", "1.00000000000071E+15")]
    [InlineData("line 2", "1000000000000000")]
    public Task Ubrns_that_a_spreadsheet_cut_refuse_the_list(string where, params string[] ubrns) =>
        AssertRefusedAsync(CheckAsync(ubrns), where, "spreadsheet", "15 digits", ".xlsx");

    [Theory]
    [InlineData(
        0,
        "1000000000000010",
        "1000000000000020",
        "1000000000000030",
        "1000000000000707",
        "1.000000000000707E+15"
    )]
    [InlineData(0, "07000010", "07000020", "07000030", "07000040", "8.685E+11", "NULL")]
    [InlineData(1, "1000000000000010", "1000000000000010", "1000000000000010", "1000000000000010", "1000000000000020")]
    public async Task A_short_honest_list_is_taken(int warnings, params string[] ubrns) =>
        Assert.Equal(warnings, (await CheckAsync(ubrns)).Count);

    private static async Task<IReadOnlyList<string>> CheckAsync(string[] ubrns)
    {
        using var list = await OpenAsync($"UBRN\n{string.Join('\n', ubrns)}\n", "UBRN");
        await CutUbrns.RequireNoneAsync(list, list.Require("UBRN"), default);
        return list.Warnings;
    }
}
