using BusinessIndex.Indexes;
using BusinessIndex.TestKit.Search;

namespace BusinessIndex.Cloud.Tests.Search;

public sealed class ElasticLoadingTests : LoadingContract<ElasticServer>
{
    [Theory]
    [InlineData("", "1")]
    [InlineData("2", "2")]
    public async Task Refresh_and_replicas_are_off_while_loading_and_restored_after(string setting, string replicas)
    {
        string? during = null;
        Server.Inject(
            CallKind.Upload,
            async _ =>
            {
                during = await SettingsAsync();
                return null;
            },
            times: 1
        );
        await Table.IndexAsync(Server, "es.replicas=" + setting);

        Assert.Equal("refresh -1, replicas 0", during);
        Assert.Equal($"refresh , replicas {replicas}", await SettingsAsync());
        Assert.Empty(
            (await Server.AskAsync("GET", $"/{Table.IndexOn(Server)}/_alias"))[Table.IndexOn(Server)]![
                "aliases"
            ]!.AsObject()
        );

        async Task<string> SettingsAsync()
        {
            var index = (await Server.AskAsync("GET", $"/{Table.IndexOn(Server)}/_settings"))[Table.IndexOn(Server)]![
                "settings"
            ]!["index"]!;
            return $"refresh {index["refresh_interval"]}, replicas {index["number_of_replicas"]}";
        }
    }

    [Fact]
    public async Task The_mapping_is_strict_and_has_every_column_under_its_own_name()
    {
        await Table.IndexAsync(Server, "es.shards=3");

        var definition = Server.CallsOf(CallKind.Create).Single().Json;
        Assert.Equal(
            Tables.Field.NamesOf(Entries.EntrySchema.For(Entries.Outlets.Search)),
            definition["mappings"]!["properties"]!.AsObject().Select(field => field.Key)
        );
        Assert.Equal(
            ("strict", 3),
            ((string?)definition["mappings"]!["dynamic"], (int?)definition["settings"]!["number_of_shards"])
        );
    }

    [Fact]
    public async Task Odd_records_are_stored_whole()
    {
        using var table = EntryTable.OfOddRecords();
        await table.IndexAsync(Server);

        await table.AssertStoredAsync(Server);
    }

    [Theory]
    [InlineData("\"ignore_malformed\":true", "\"ignore_malformed\":false", @"failed to parse field \[IndustryCode\]")]
    [InlineData(",\"ignore_above\":512", "", "immense term")]
    [InlineData("[\"short\",", "[", "immense term in field=\"PostCode\"")]
    public async Task A_stricter_mapping_would_reject_them(string lenient, string strict, string reason)
    {
        using var table = EntryTable.OfOddRecords();
        Server.Inject(CallKind.Create, async call =>
            await Server.AnswerAsync(call with { Body = call.Body.Replace(lenient, strict) })
        );

        Assert.Matches($@"rejected UBRN 10000000000000\d\d .*{reason}", await table.FailureAsync(Server));
    }

    [Fact]
    public async Task A_fault_in_reading_the_entries_fails_the_load()
    {
        var sender = new BatchSender(Table.Open(Server.Settings).SearchTargets[0], "unused", new(0, TimeSpan.Zero));
        var batches = Enumerable
            .Range(0, 1)
            .Select<int, List<Document>>(_ => throw new IOException("The disk is gone"));

        Assert.Equal(
            "The disk is gone",
            (await Assert.ThrowsAsync<IOException>(() => sender.SendAsync(batches, 2, default))).Message
        );
    }

    [Fact]
    public async Task A_full_disk_is_not_waited_for()
    {
        using var table = EntryTable.Of(1);
        Server.Inject(CallKind.Upload, Recordings.Reply("blocked: bulk"));

        Assert.Matches("UBRN 1000000000000001 .*flood-stage.*free disk space", await table.FailureAsync(Server));
        Assert.Single(Server.CallsOf(CallKind.Upload));
    }

    [Fact]
    public async Task A_full_disk_that_blocks_the_settings_is_not_waited_for()
    {
        Server.Inject(CallKind.Finish, Recordings.Reply("blocked: restore settings"));

        Assert.Contains("free disk space", await Table.FailureAsync(Server));
        Assert.Single(Server.CallsOf(CallKind.Finish));
    }

    [Fact]
    public async Task A_count_that_missed_a_shard_is_not_believed()
    {
        Server.Inject(
            CallKind.Count,
            Reply.Of(
                200,
                new
                {
                    count = 100,
                    _shards = new
                    {
                        total = 2,
                        successful = 1,
                        failed = 1,
                    },
                }
            )
        );

        Assert.Contains("could not count every shard", await Table.FailureAsync(Server, "index.retries=1"));
    }

    [Fact]
    public async Task Requests_are_spread_over_the_nodes_and_a_dead_one_is_passed_over()
    {
        await using var dead = await LoopbackServer.StartAsync(http =>
        {
            http.Abort();
            return Task.CompletedTask;
        });
        var second = await Server.AddNodeAsync();
        await Table.IndexAsync(
            Server,
            $"es.nodes={dead.Url},{Server.Url}, {second}",
            "index.batch-documents=5",
            "index.retries=0"
        );

        await Table.AssertStoredAsync(Server);
        Assert.Equal(
            new[] { Server.Url, second }.Order(),
            Server.CallsOf(CallKind.Upload).Select(call => "http://" + call.Headers["Host"]).Distinct().Order()
        );
    }

    protected override Task<ElasticServer> StartAsync() => ElasticServer.StartAsync();
}
