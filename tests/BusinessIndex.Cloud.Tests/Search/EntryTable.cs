using System.Text.Json.Nodes;
using BusinessIndex.Entries;
using BusinessIndex.Indexes;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.TestKit.Search;

namespace BusinessIndex.Cloud.Tests.Search;

/// <summary>Entries in two Parquet parts of small row groups, to index without loading a month.</summary>
internal sealed class EntryTable : IDisposable
{
    public const long First = 1_000_000_000_000_001;
    private static readonly string[] Parts = ["part-0.parquet", "part-1.parquet"];
    private readonly TempFolder _folder = new();

    public EntryTable(IReadOnlyList<JsonNode> entries)
    {
        Entries = entries;
        Directory.CreateDirectory(_folder["dev"]);
        Write(Parts[0], entries.Take(entries.Count * 3 / 4));
        Write(Parts[1], entries.Skip(entries.Count * 3 / 4));
    }

    public IReadOnlyList<JsonNode> Entries { get; }

    public string RunId { get; } = RunIds.New(DateTimeOffset.UtcNow);

    public static EntryTable Of(int count) =>
        new([
            .. Enumerable
                .Range(0, count)
                .Select(n => new JsonObject
                {
                    ["id"] = First + n,
                    ["BusinessName"] = $"CAFÉ \"{n}\" & SONS\\\nLTD",
                    ["UPRN"] = First + n,
                    ["IndustryCode"] = "01110",
                    ["VatRefs"] = n % 2 == 0 ? new JsonArray() : new JsonArray(868_500_288_000L + n, 999_999_999_999L),
                    ["PayeRefs"] = new JsonArray($"065H{n}"),
                }),
        ]);

    /// <summary>Industry codes that are no 64-bit numbers, then 40,000 characters in each text in turn.</summary>
    public static EntryTable OfOddRecords()
    {
        var entries = new List<JsonNode>();
        Add("IndustryCode", "4711A");
        Add("IndustryCode", "12345678901234567890");
        foreach (var field in EntrySchema.For(Outlets.Search).Where(field => field.IsText))
        {
            var immense = "Z" + new string('É', 40_000);
            Add(field.Name, field.IsList ? new JsonArray(immense) : (JsonNode)immense);
        }

        return new EntryTable(entries);

        void Add(string field, JsonNode value) =>
            entries.Add(
                new JsonObject
                {
                    ["id"] = First + entries.Count,
                    ["VatRefs"] = new JsonArray(),
                    ["PayeRefs"] = new JsonArray(),
                    [field] = value,
                }
            );
    }

    public Workspace Open(IEnumerable<string> settings, Azure.Core.TokenCredential? credential = null) =>
        Workspaces.Open(settings.Append("lake=" + _folder.Path).ToSettings(), credential);

    public Task IndexAsync(SearchServer server, params string[] settings) =>
        IndexAsync(Open([.. server.Settings, .. settings]));

    public async Task IndexAsync(Workspace workspace, CancellationToken cancel = default)
    {
        var host = new LocalHost(workspace, null, cancel);
        Assert.True(await Indexing.CheckAsync(host));
        await Indexing.BuildAsync(host, RunId, Parts, Entries.Count);
    }

    public async Task<string> FailureAsync(SearchServer server, params string[] settings) =>
        (await Assert.ThrowsAsync<BiException>(() => IndexAsync(server, settings))).Message;

    public string IndexOn(SearchServer server) => $"{server.Alias}-{RunId}";

    /// <summary>The index holds every entry under its UBRN, field for field, and nothing else.</summary>
    public async Task AssertStoredAsync(SearchServer server)
    {
        var stored = await server.DocumentsAsync(IndexOn(server));
        Assert.Equal(Entries.Count, stored.Count);
        foreach (var entry in Entries.Select(entry => entry.DeepClone()))
        {
            var key = entry["id"]!.ToString();
            if (server is AiSearchServer)
            {
                entry["id"] = key;
                entry["VatRefs"] = new JsonArray([
                    .. entry["VatRefs"]!.AsArray().Select(reference => (JsonNode)reference!.ToString()),
                ]);
            }

            Assert.True(JsonNode.DeepEquals(entry, stored[key]), $"Sent {entry}, but stored {stored[key]}.");
        }
    }

    public void Dispose() => _folder.Dispose();

    private void Write(string part, IEnumerable<JsonNode> entries) =>
        EntryFile.Write(_folder["dev/" + part], entries, rowGroupRows: Math.Max(25, Entries.Count / 4));
}
