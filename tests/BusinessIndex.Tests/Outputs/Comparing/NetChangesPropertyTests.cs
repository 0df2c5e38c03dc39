using System.Text.Json.Nodes;
using BusinessIndex.Changes;
using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Comparing;

/// <summary>
/// Random months, corrections and rollbacks, over so few references that most businesses merge or split.
/// </summary>
public sealed class NetChangesPropertyTests : LakeTest
{
    private static readonly string[] Written = Field.NamesOf(EntrySchema.For(Outlets.ChangesCsv));
    private static readonly string[] Kinds = ["CH", "VAT", "PAYE"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_changes_between_any_two_releases_turn_one_into_the_other(int seed)
    {
        var releases = await LoadTangledMonthsAsync(new Random(seed));
        var seen = new HashSet<string>();

        foreach (var since in releases)
        {
            foreach (var release in releases)
            {
                var changes = await ChangeCsv.ReadAsync(Lake.Workspace, since, release);
                Assert.Equal(await EntriesAsync(release, Written), Apply(changes, await EntriesAsync(since, Written)));
                Assert.Equal(await ExpectedFatesAsync(since, release), changes.Select(FateOf));

                seen.UnionWith(changes.Select(row => $"{row["Change"]}{(KinOf(row) == "" ? "" : " with kin")}"));
            }
        }

        Assert.Equal(["changed", "new", "new with kin", "retired", "retired with kin", "returned"], seen.Order());
    }

    [Fact]
    public async Task Worked_out_for_one_month_they_count_as_its_feed_does()
    {
        var random = new Random(3);
        var links = new List<string>();
        await LoadAsync(1, NextMonth(random, links));
        for (var month = 2; month <= 4; month++)
        {
            var run = await LoadAsync(month, NextMonth(random, links));
            var release = await ReleaseOfAsync(run);

            var counts = (await ReleaseChanges.SummariseAsync(Lake.Lake, release, default)).Counts;

            Assert.Equivalent(run.Changes, counts, strict: true);
        }
    }

    private async Task<List<Release>> LoadTangledMonthsAsync(Random random)
    {
        var links = new List<string>();
        var runs = new List<RunReport>
        {
            await LoadAsync(1, NextMonth(random, links)),
            await LoadAsync(2, NextMonth(random, links)),
            await LoadAsync(2, NextMonth(random, links)),
            await LoadAsync(3, NextMonth(random, links)),
        };
        await Lake.RollbackAsync(runs[random.Next(2)].RunId);
        runs.Add(await LoadAsync(3, NextMonth(random, links)));
        runs.Add(await LoadAsync(3, links));
        return [.. await Task.WhenAll(runs.Select(ReleaseOfAsync))];
    }

    private static List<string> NextMonth(Random random, List<string> links)
    {
        links.RemoveAll(_ => random.Next(3) == 0);
        for (var added = 0; added < 12; added++)
        {
            var company = random.Next(2) == 0 ? $"C{random.Next(10, 40)}" : "";
            var paye = random.Next(2) == 0 ? $"P{random.Next(10, 50)}" : "";
            links.Add($"{company} V{random.Next(10, 90)} {paye}");
        }

        return links;
    }

    private Task<Release> ReleaseOfAsync(RunReport run) =>
        ReleaseCatalog.ReadAsync(Lake.Lake, run.RunId, CancellationToken.None);

    /// <summary>Each entry as the CSV writes it, by UBRN.</summary>
    private async Task<SortedDictionary<string, string[]>> EntriesAsync(Release release, IEnumerable<string> names)
    {
        var rows = await Rows.ReadAsync(Lake.Lake, release.Parts(Layout.Entries));
        var entries = rows.ToDictionary(
            row => $"{row["id"]}",
            row => names.Select(name => TextOf(row[name])).ToArray()
        );
        return new SortedDictionary<string, string[]>(entries);
    }

    private static string TextOf(JsonNode? cell) =>
        cell is JsonArray items ? $"[{string.Join(',', items)}]" : $"{cell}";

    private static SortedDictionary<string, string[]> Apply(
        List<Dictionary<string, string>> changes,
        SortedDictionary<string, string[]> entries
    )
    {
        foreach (var change in changes)
        {
            entries.Remove(change["UBRN"]);
            if (change["id"] != "")
            {
                entries.Add(change["id"], [.. Written.Select(name => change[name])]);
            }
        }

        return entries;
    }

    private static string KinOf(Dictionary<string, string> change) => change["Successor"] + change["Parent"];

    private static string FateOf(Dictionary<string, string> change)
    {
        var detail = change["Change"] == ChangeSchema.Changed ? change["Columns"] : KinOf(change);
        return $"{change["UBRN"]} {change["Change"]} {detail}";
    }

    /// <summary>The plain model: every UBRN of either release, looked at on its own.</summary>
    private async Task<List<string>> ExpectedFatesAsync(Release since, Release release)
    {
        var linksBefore = await ReferencesAsync(since, Layout.Links);
        var stoodBefore = await EverStoodAsync(since);
        var linksNow = await ReferencesAsync(release, Layout.Links);
        var before = await EntriesAsync(since, EntrySchema.Names);
        var now = await EntriesAsync(release, EntrySchema.Names);
        var fates = linksBefore.Keys.Union(linksNow.Keys).Order().Select(ubrn => $"{ubrn} {Fate(ubrn)}");
        return [.. fates.Where(fate => !fate.EndsWith("changed []", StringComparison.Ordinal))];

        string Fate(string ubrn)
        {
            if (!linksNow.TryGetValue(ubrn, out var references))
            {
                return $"retired {HolderOfMost(linksBefore[ubrn], linksNow)}";
            }

            if (!linksBefore.ContainsKey(ubrn))
            {
                return stoodBefore.Contains(ubrn) ? "returned " : $"new {HolderOfMost(references, linksBefore)}";
            }

            var columns = EntrySchema.Names.Where((_, column) => before[ubrn][column] != now[ubrn][column]);
            return $"changed [{string.Join(',', columns)}]";
        }
    }

    /// <summary>The UBRNs with which any month ended on the way to a release.</summary>
    private async Task<HashSet<string>> EverStoodAsync(Release release)
    {
        var ubrns = new HashSet<string>();
        string? later = null;
        for (var runId = release.RunId; runId is not null; )
        {
            var earlier = await ReleaseCatalog.ReadAsync(Lake.Lake, runId, default);
            if (earlier.Period != later)
            {
                ubrns.UnionWith((await ReferencesAsync(earlier, Layout.Links)).Keys);
            }

            (runId, later) = (earlier.MatchedAgainst, earlier.Period);
        }

        return ubrns;
    }

    private static string? HolderOfMost(string[] references, Dictionary<string, string[]> links) =>
        links
            .Where(link => link.Value.Intersect(references).Any())
            .OrderByDescending(link => link.Value.Intersect(references).Count())
            .ThenBy(link => link.Key)
            .FirstOrDefault()
            .Key;

    private async Task<Dictionary<string, string[]>> ReferencesAsync(Release release, string table)
    {
        var links = await Rows.ReadAsync(Lake.Lake, release.Parts(table));
        return links.ToDictionary(
            link => $"{link["UBRN"]}",
            link => Kinds.SelectMany(kind => link[kind]!.AsArray().Select(item => $"{kind} {item}")).ToArray()
        );
    }
}
