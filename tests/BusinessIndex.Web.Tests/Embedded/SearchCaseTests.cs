using BusinessIndex.Web.Box;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Tests.Embedded;

public sealed class SearchCaseTests(IndexedCases indexed) : IClassFixture<IndexedCases>
{
    private static readonly string[] Pieces =
    [
        .. "( ) [ ] { } \" \\ / : * ? ~ ^ + - ! && || < >= . , | # @ 0 2 1.5 99999999999999999999".Split(' '),
        .. " AND ; OR ; NOT ; TO ; ; ;oak;ltd;co-op;é;\U0001F600;\0;ZZ1 1AA".Split(';'),
        .. "BusinessName: IndustryCode: VatRefs: PostCode: id: _exists_: *: BusinessName.keyword:".Split(' '),
    ];

    public static TheoryData<string> Names =>
        [.. IndexedCases.Cases["cases"]!.AsArray().Select(one => (string)one!["name"]!)];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task It_finds_what_a_real_server_finds(string name)
    {
        var known = IndexedCases.Cases["cases"]!.AsArray().Single(one => (string?)one!["name"] == name)!;
        var query = (string)known["query"]!;

        if (known["ids"] is not { } ids)
        {
            await Assert.ThrowsAsync<BadQueryException>(() => SearchAsync(query));
            return;
        }

        // The API has no sort, so only the hits are compared.
        var hits = await SearchAsync(query);
        Assert.Equal(ids.AsArray().GetValues<string>().Order(), hits.Entries.Select(entry => $"{entry.Ubrn}").Order());
    }

    [Fact]
    public async Task Any_query_is_answered_or_refused_in_words()
    {
        var answered = 0;
        foreach (var query in Noise(seed: 1, count: 5000))
        {
            var error = await Record.ExceptionAsync(() => SearchAsync(query));
            Assert.True(error is null or BadQueryException, $"{query}: {error}");
            answered += error is null ? 1 : 0;
        }

        Assert.InRange(answered, 500, 4500);
    }

    [Fact]
    public async Task Nothing_typed_in_the_box_is_taken_for_syntax()
    {
        var page = new Search(Query: null, Offset: 0, Limit: 5) { Selection = FacetSelection.None };
        foreach (var typed in Noise(seed: 2, count: 1000))
        {
            var error = await Record.ExceptionAsync(async () =>
            {
                await new SearchBox(typed).FindAsync(indexed.Index, page, default);
                await new SearchBox(typed).SuggestAsync(indexed.Index, limit: 5, default);
            });
            Assert.True(error is null, $"{typed}: {error}");
        }
    }

    [Fact]
    public async Task A_search_that_runs_out_of_time_is_refused()
    {
        using var hurried = indexed.Open(TimeSpan.Zero);
        var search = new Search(QueryParser.Parse("*a*"), Offset: 0, Limit: 10);

        var error = await Assert.ThrowsAsync<BadQueryException>(() => hurried.SearchAsync(search, default));

        Assert.Contains("took more than", error.Message);
    }

    private static IEnumerable<string> Noise(int seed, int count)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, count).Select(_ => string.Concat(random.GetItems(Pieces, random.Next(1, 8))));
    }

    private Task<Hits> SearchAsync(string query) =>
        indexed.Index.SearchAsync(new Search(QueryParser.Parse(query), Offset: 0, Limit: 100), default);
}
