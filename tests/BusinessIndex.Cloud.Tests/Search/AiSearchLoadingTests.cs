using Azure.Core;
using BusinessIndex.TestKit.Search;

namespace BusinessIndex.Cloud.Tests.Search;

public sealed class AiSearchLoadingTests : LoadingContract<AiSearchServer>
{
    [Fact]
    public async Task The_index_has_the_same_fields_and_a_request_at_most_a_thousand_documents()
    {
        using var table = EntryTable.Of(1400);
        await table.IndexAsync(Server, "index.batch-documents=5000");

        Assert.Equal(
            Tables.Field.NamesOf(Entries.EntrySchema.For(Entries.Outlets.Search)),
            Server.CallsOf(CallKind.Create).Single().Json["fields"]!.AsArray().Select(field => (string?)field!["name"])
        );
        Assert.Equal(
            [50, 350, 1000],
            Server.CallsOf(CallKind.Upload).Select(call => Server.UbrnsIn(call).Count).Order()
        );
    }

    [Fact]
    public async Task Odd_records_are_stored_with_immense_texts_cut_between_characters()
    {
        using var table = EntryTable.OfOddRecords();

        await table.IndexAsync(Server);

        var stored = (await Server.DocumentsAsync(table.IndexOn(Server))).Values;
        Assert.Equal(table.Entries.Count, stored.Count());
        Assert.Contains(stored, one => (string?)one["IndustryCode"] == "12345678901234567890");
        Assert.Contains(stored, one => (string?)one["PostCode"] == "Z" + new string('É', 15_999));
    }

    [Theory]
    [InlineData(409)]
    [InlineData(422)]
    public async Task Conflicts_in_a_207_are_sent_again(int status)
    {
        var refusals = 0;
        Server.Refuse = ubrn => ubrn == EntryTable.First && refusals++ < 2 ? status : null;
        await Table.IndexAsync(Server);

        await Table.AssertStoredAsync(Server);
        Assert.Equal(3, refusals);
    }

    [Fact]
    public async Task The_count_is_polled_until_it_catches_up()
    {
        Server.Inject(CallKind.Count, new Reply(200, "97"), times: 3);
        await Table.IndexAsync(Server, "search.count-timeout=1m");

        Assert.Equal(4, Server.CallsOf(CallKind.Count).Count);
    }

    [Fact]
    public async Task Without_a_key_every_call_carries_the_identitys_token()
    {
        var identity = DelegatedTokenCredential.Create(
            (request, _) =>
                new(
                    request.Scopes is ["https://search.azure.com/.default"]
                        ? AiSearchServer.Token
                        : "for another service",
                    DateTimeOffset.MaxValue
                )
        );
        await Table.IndexAsync(Table.Open([.. Server.Settings, "search.api-key="], identity));

        await Table.AssertStoredAsync(Server);
        Assert.All(Server.Calls, call => Assert.False(call.Headers.ContainsKey("api-key")));
    }

    [Theory]
    [InlineData("search.api-key=a-query-key", "must be an admin key")]
    [InlineData("search.api-key=", "no way to sign in")]
    [InlineData("search.alias-api-version=2023-11-01", "search.alias-api-version")]
    public async Task The_check_finds_bad_credentials_and_a_version_without_aliases(string setting, string advice)
    {
        var message = await Table.FailureAsync(Server, setting);

        Assert.Contains(advice, message);
        Assert.DoesNotContain("a-query-key", message);
        Assert.Empty(Server.CallsOf(CallKind.Create));
    }

    [Fact]
    public async Task A_quota_that_stays_exceeded_ends_in_a_clear_error()
    {
        Server.Inject(
            CallKind.Create,
            Reply.Of(429, new { error = new { code = "", message = "Your index quota has been exceeded." } })
        );

        Assert.Matches(
            "would not create index .* 429 Your index quota has been exceeded. .*tier's limit",
            await Table.FailureAsync(Server, "index.retries=2")
        );
        Assert.Equal(3, Server.CallsOf(CallKind.Create).Count);
    }

    protected override Task<AiSearchServer> StartAsync() => AiSearchServer.StartAsync();
}
