using System.Text;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Tests.Lookups;

public sealed class PostcodeIndexTests : IDisposable
{
    private static readonly string[] Registered =
    [
        "LS1 5SP",
        "ls15 9zz",
        "",
        "LS15SP",
        "L1 8JQ",
        "LS1",
        "D02 X285 EIRE",
    ];
    private static readonly string[] Trading = ["", "", "LS1 4AB", "", "ZE1 0AA", "", ""];

    private readonly TestLake _lake = new();
    private readonly PostcodeIndex _index;

    public PostcodeIndexTests()
    {
        var folder = new IndexFolder(Directory.CreateDirectory(_lake["index"]).FullName);
        PostcodeIndex.Write(folder, KeysOf(Registered), KeysOf(Trading));
        _index = new PostcodeIndex(folder);
    }

    [Theory]
    [InlineData("LS1 5SP", 0, 3)]
    [InlineData("ze10aa", 4)]
    [InlineData("LS1", 5)]
    [InlineData("D02X285EIRE", 6)]
    [InlineData("LS1 5S")]
    [InlineData("")]
    public void A_whole_postcode_is_found_however_it_is_spaced(string postcode, params int[] rows) =>
        Assert.Equal(rows, _index.RowsAt(postcode).ToArray().Order());

    [Theory]
    [InlineData("LS15", 0, 1, 3)]
    [InlineData("Z", 4)]
    [InlineData("M")]
    public void A_start_finds_every_postcode_with_those_letters(string start, params int[] rows) =>
        Assert.Equal(rows, _index.RowsStarting(start).ToArray().Order());

    [Theory]
    [InlineData("LS1 5", 0, 3)]
    [InlineData("LS1 4AB", 2)]
    [InlineData("L", 4)]
    public void A_place_is_not_taken_for_a_longer_one(string place, params int[] rows) =>
        Assert.Equal(rows, _index.RowsIn(place).Order());

    public void Dispose() => _lake.Dispose();

    private static ulong[] KeysOf(string[] postcodes) =>
        Array.ConvertAll(postcodes, postcode => PostcodeIndex.KeyOf(Encoding.UTF8.GetBytes(postcode)));
}
