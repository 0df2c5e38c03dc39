using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Embedded;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Tests.Embedded;

public sealed class SearchCaseTests(IndexedCases indexed) : IClassFixture<IndexedCases>
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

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

    [Theory]
    [InlineData("BusinessName")]
    [InlineData("Address1")]
    [InlineData("PostCode")]
    public void Plain_text_is_analysed_as_if_it_had_been_through_the_patterns(string name)
    {
        var analyser = Mapping.Current[name].ForIndex;
        var random = new Random(3);
        var texts = Enumerable
            .Range(0, 500)
            .Select(_ => new string(random.GetItems<char>("aZ09 b  ", random.Next(12))));

        // A tab is one more space to every analyser, and is not plain.
        Assert.All(texts, text => Assert.Equal(WordsOf(text + '\t'), WordsOf(text)));

        IEnumerable<string> WordsOf(string text) => analyser.Analyse(text).Select(token => token.Word);
    }

    [Fact]
    public async Task Any_query_is_answered_or_refused_in_words()
    {
        var answered = 0;
        foreach (var query in Noise(seed: 1, count: 3000))
        {
            var error = await Record.ExceptionAsync(() => SearchAsync(query));
            Assert.True(error is null or BadQueryException, $"{query}: {error}");
            answered += error is null ? 1 : 0;
        }

        Assert.InRange(answered, 300, 2700);
    }

    [Fact]
    public void Nothing_typed_in_the_box_is_taken_for_syntax()
    {
        foreach (var typed in Noise(seed: 2, count: 1000))
        {
            var error = Record.Exception(() =>
            {
                var box = new SearchBox(typed);
                var found = box.Find(indexed.Index, selection: null, wanted: 5, new Deadline(Patience, default));
                found.Best.ForEach(hit =>
                    new Reasons(box, quotesOthers: true).Of(indexed.Index.EntryAt(hit.Id), hit.Order)
                );
            });
            Assert.True(error is null, $"{typed}: {error}");
        }
    }

    [Fact]
    public async Task A_search_that_runs_out_of_time_is_refused()
    {
        var hurried = new EmbeddedIndex(indexed.Index, TimeSpan.Zero);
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
        new EmbeddedIndex(indexed.Index, Patience).SearchAsync(
            new Search(QueryParser.Parse(query), Offset: 0, Limit: 100),
            default
        );
}
