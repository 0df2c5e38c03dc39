using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <param name="Records">The records table of each part.</param>
internal sealed record GroupingInput(
    string RunId,
    string Period,
    Candidates Candidates,
    IReadOnlyList<RecordPart> Parts,
    IReadOnlyList<string> Records,
    IReadOnlyList<ScoredClaims> Claims,
    RulingFiles Rulings,
    Release? Current
);

/// <summary>The lake paths of the links as JSON Lines, of the tables that a release keeps and of the review list.</summary>
internal sealed record Grouped(
    string Links,
    TablePaths Tables,
    string Review,
    LinkingReport Report,
    IReadOnlyList<string> Warnings
);

/// <summary>Makes businesses of the records, taking the evidence from the strongest to the weakest.</summary>
internal sealed class Grouping(Workspace workspace, GroupingInput input, CancellationToken cancel)
{
    public static readonly Step<GroupingInput, Grouped> Group = new("GroupRecords", (workspace, input, cancel) =>
        new Grouping(workspace, input, cancel).RunAsync()
    );

    private readonly ILake _lake = workspace.Lake;
    private readonly double _threshold = workspace.Settings.Get(LinkSettings.Threshold);
    private readonly double _reviewFrom = workspace.Settings.Get(LinkSettings.ReviewFrom);

    private async Task<Grouped> RunAsync()
    {
        var references = await RecordReferences.ReadAsync(_lake, input.Candidates, input.Records, cancel);
        var past = await PastJoins.ReadAsync(_lake, input.Candidates, cancel);
        var joins = new Joins(references, past, input.Period);
        var warnings = new List<string>();
        var rulings = await Rulings.InForceAsync(_lake, input.Rulings, warnings, cancel);
        warnings.AddRange(RulingJoins.Apply(rulings, references, joins));

        var onCompanies = await ReadClaimsAsync(ReferenceKind.Company, joins);
        var today = new Likenesses(onCompanies, await ReadClaimsAsync(ReferenceKind.Vat, joins), _threshold);
        var declared = new DeclaredJoins(references, joins, past, onCompanies);
        var overruled = await OverruledJoins.ReadAsync(_lake, input.Current, rulings, references, cancel);
        var kept = new KeptJoins(references, joins, past, overruled, today);
        var likeness = new LikenessJoins(references, joins, today);
        await declared.ReadAsync(_lake, input.Candidates, cancel);
        var pairs = await RecordPairs.ReadAsync(_lake, input, [.. declared.ToCompare, .. kept.ToCompare], cancel);
        declared.Apply(pairs);
        kept.Apply(pairs);
        likeness.Apply();
        warnings.AddRange(declared.Warnings);

        var attempt = Layout.NewAttempt(input.RunId, "links");
        var linksPath = $"{attempt}/links.jsonl";
        var reviewPath = $"{attempt}/{Layout.Review}";
        var review = new ReviewList(references, [.. declared.Doubts, .. kept.Doubts], likeness.Doubts(_reviewFrom));
        var links = await LinksFile.WriteAsync(_lake, linksPath, references, joins.Businesses, cancel);
        var tables = new TablePaths { [Layout.Evidence] = [$"{attempt}/{Layout.Evidence}"] };
        await EvidenceTable.WriteAsync(_lake, tables[Layout.Evidence][0], references, joins.Made, cancel);
        if (kept.Overruled.Count > 0)
        {
            tables[Layout.Overruled] = [$"{attempt}/{Layout.Overruled}"];
            await EvidenceTable.WriteAsync(_lake, tables[Layout.Overruled][0], references, kept.Overruled, cancel);
        }

        warnings.AddRange(await review.WriteAsync(_lake, reviewPath, input.Parts, cancel));

        var accuracy = Measure(declared.Companies, likeness.LikelyOnCompanies);
        var report = new LinkingReport(links, CountByKind(joins.Made), review.Count, _threshold, accuracy);
        return new Grouped(linksPath, tables, reviewPath, report, warnings);
    }

    /// <summary>Likeness never sees a crn, so the records that give one show how well it does.</summary>
    private static LinkerAccuracy? Measure(Dictionary<int, int> declaredCompanies, IEnumerable<Claim> likely)
    {
        if (declaredCompanies.Count == 0)
        {
            return null;
        }

        var tested = likely.Where(claim => declaredCompanies.ContainsKey(claim.Seeker)).ToList();
        var right = tested.Count(claim => declaredCompanies[claim.Seeker] == claim.Target);
        return new LinkerAccuracy(declaredCompanies.Count, tested.Count, right);
    }

    private static Dictionary<string, long> CountByKind(List<Join> joins)
    {
        var counts = joins.CountBy(join => join.Evidence.Kind).ToDictionary();
        return Enum.GetValues<EvidenceKind>()
            .ToDictionary(kind => kind.Label(), kind => (long)counts.GetValueOrDefault(kind));
    }

    private async Task<Claims> ReadClaimsAsync(ReferenceKind among, Joins ruled)
    {
        var claims = new Claims(input.Candidates.Ids, among);
        await claims.ReadAsync(_lake, input.Claims, ruled.Businesses, least: Math.Min(0.5, _reviewFrom), cancel);
        return claims;
    }
}
