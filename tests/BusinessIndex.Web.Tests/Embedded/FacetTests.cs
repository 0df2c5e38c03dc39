using System.Text.Json.Nodes;
using BusinessIndex.Lakes;
using BusinessIndex.Web.Embedded;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Tests.Embedded;

public sealed class FacetTests
{
    private static readonly Facet Code = new("code", "Code", "IndustryCode");
    private static readonly Facet Division = new("division", "Division", "IndustryCode") { Prefix = (2, 5) };
    private static readonly Facet Status = Facets.All.Single(facet => facet.Key == "status");
    private static readonly Facet[] Declared = [Code, Division, Status];

    [Theory]
    [InlineData("code", "1110", "1110")]
    [InlineData("code", "", "none")]
    [InlineData("division", "47110", "47")]
    [InlineData("division", "1110", "none")]
    [InlineData("industry", "47110", "45-47")]
    [InlineData("industry", "04000", "none")]
    [InlineData("status", "Z", "none")]
    public void A_value_has_one_option(string facet, string value, string key) =>
        Assert.Equal(key, Declared.Union(Facets.All).Single(one => one.Key == facet).KeyOf(value));

    [Theory]
    [InlineData("")]
    [InlineData("status=A")]
    [InlineData("status=A status=none division=10 division=11 division=none")]
    [InlineData("status=D division=10 code=10100 code=20000 code=absent")]
    public async Task A_facet_of_hundreds_of_options_is_counted_given_the_ticks_in_the_others(string ticks)
    {
        var ticked = ticks.Split(' ').Select(tick => tick.Split('=')).ToLookup(tick => tick[0], tick => tick[^1]);
        var entries = Enumerable.Range(1, 3000).Select(EntryOf).ToList();
        using var temp = new TempFolder();
        using var index = await IndexAsync(temp, entries);
        var selection = new FacetSelection(Declared, facet => ticked[facet.Key]);

        var hits = await index.SearchAsync(new Search(null, Offset: 0, Limit: 0) { Selection = selection }, default);

        Assert.Equal(Passing(Declared).Count(), hits.Total);
        Assert.NotEqual(0, hits.Total);
        Assert.All(Declared, facet =>
        {
            var counts = Passing(Declared.Except([facet])).CountBy(entry => KeyOf(entry, facet));
            Assert.Equal(counts.ToDictionary(one => one.Key, one => (long)one.Value), hits.Counts[facet]);
        });

        IEnumerable<JsonNode> Passing(IEnumerable<Facet> facets) =>
            entries.Where(entry =>
                facets.All(facet => !ticked.Contains(facet.Key) || ticked[facet.Key].Contains(KeyOf(entry, facet)))
            );
    }

    private static string KeyOf(JsonNode entry, Facet facet) => facet.KeyOf((string?)entry[facet.Column] ?? "");

    private static JsonNode EntryOf(int number) =>
        new JsonObject
        {
            ["id"] = (long)number,
            ["IndustryCode"] = number % 11 == 0 ? null : $"{9000 + (number % 700 * 100)}",
            ["TradingStatus"] = new[] { "A", "D", null }[number % 3],
        };

    private static async Task<EmbeddedIndex> IndexAsync(TempFolder temp, List<JsonNode> entries)
    {
        EntryFile.Write(temp["entries.parquet"], entries, rowGroupRows: 500);
        var folder = new IndexFolder(Directory.CreateDirectory(temp["index"]).FullName);
        var builder = new IndexBuilder(new FolderLake(temp.Path), folder, Declared, _ => { })
        {
            Threads = 2,
            RowsPerShard = 1000,
        };
        await builder.BuildAsync(["entries.parquet"], default);
        return new EmbeddedIndex(folder, Declared, "run", TimeSpan.FromMinutes(1));
    }
}
