using System.Runtime.InteropServices;
using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Runs;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The scored claims of one kind of record on another, in order of seeker.</summary>
internal sealed record ScoredClaims(ReferenceKind Among, IReadOnlyList<string> Parts);

internal sealed record GroupingInput(
    string RunId,
    Candidates Candidates,
    IReadOnlyList<RecordPart> Parts,
    IReadOnlyList<ScoredClaims> Claims,
    RulingFiles Rulings
);

/// <summary>The lake paths of the links as JSON Lines, of the evidence table and of the review list.</summary>
internal sealed record Grouped(
    string Links,
    string Evidence,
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
    private readonly RecordIds _ids = input.Candidates.Ids;
    private readonly Joins _joins = new(input.Candidates.Ids);
    private readonly double _threshold = workspace.Settings.Get(LinkSettings.Threshold);
    private readonly double _reviewFrom = workspace.Settings.Get(LinkSettings.ReviewFrom);

    private async Task<Grouped> RunAsync()
    {
        var references = await RecordReferences.ReadAsync(_lake, input.Candidates, input.Parts, cancel);
        var rulings = await Rulings.ReadAsync(_lake, input.Rulings, cancel);
        var warnings = RulingJoins.Apply(rulings, references, _joins);

        var declared = new DeclaredJoins(references, _joins);
        warnings.AddRange(await declared.ApplyAsync(_lake, input.Candidates, cancel));

        var former = new FormerBusinesses(_ids, _joins);
        await former.ApplyAsync(_lake, input.Candidates, cancel);

        var onCompanies = await ReadClaimsAsync(ReferenceKind.Company);
        var onVat = await ReadClaimsAsync(ReferenceKind.Vat);
        var likeness = new LikenessJoins(_ids, _joins, former, _threshold);
        likeness.Apply(onCompanies);
        likeness.Apply(onVat);

        var attempt = Layout.NewAttempt(input.RunId, "links");
        var linksPath = $"{attempt}/links.jsonl";
        var evidencePath = $"{attempt}/{Layout.Evidence}";
        var reviewPath = $"{attempt}/{Layout.Review}";
        var open = onCompanies.Concat(onVat).Where(IsOpen).ToList();
        open.Sort(LikeliestFirst);
        var links = await LinksFile.WriteAsync(_lake, linksPath, references, _joins.Businesses, cancel);
        await EvidenceTable.WriteAsync(_lake, evidencePath, references, _joins.Made, cancel);
        warnings.AddRange(await ReviewList.WriteAsync(_lake, reviewPath, input.Parts, references, open, cancel));

        var accuracy = Measure(declared.Companies, likeness.Likely(onCompanies));
        var report = new LinkingReport(links, CountJoins(), open.Count, _threshold, accuracy);
        return new Grouped(linksPath, evidencePath, reviewPath, report, warnings);
    }

    private static int LikeliestFirst(Claim one, Claim other) =>
        (other.Odds, one.Seeker, one.Target).CompareTo((one.Odds, other.Seeker, other.Target));

    /// <summary>Likeness never sees a crn, so the records that give one show how well it does.</summary>
    private static LinkerAccuracy? Measure(Dictionary<int, int> declaredCompanies, List<Claim> likely)
    {
        if (declaredCompanies.Count == 0)
        {
            return null;
        }

        var tested = likely.FindAll(claim => declaredCompanies.ContainsKey(claim.Seeker));
        var right = tested.Count(claim => declaredCompanies[claim.Seeker] == claim.Target);
        return new LinkerAccuracy(declaredCompanies.Count, tested.Count, right);
    }

    private async Task<List<Claim>> ReadClaimsAsync(ReferenceKind among)
    {
        var all = new List<Claim>();
        var least = Math.Min(0.5, _reviewFrom);
        foreach (var scored in input.Claims.Where(scored => scored.Among == among))
        {
            var claims = await ClaimTable.ReadAsync(_lake, scored.Parts, cancel);
            claims.RemoveAll(claim => _joins.Businesses.AreKeptApart(claim.Seeker, claim.Target));
            new Rivalry(_ids.First(among), _ids.Count(among)).Settle(CollectionsMarshal.AsSpan(claims));
            claims.RemoveAll(claim => claim.Probability < least);
            all.AddRange(claims);
        }

        all.Sort(LikeliestFirst);
        return all;
    }

    private bool IsOpen(Claim claim) =>
        claim.Probability >= _reviewFrom && _joins.Businesses.CanJoin(claim.Seeker, claim.Target);

    private Dictionary<string, long> CountJoins()
    {
        var counts = _joins.Made.CountBy(join => join.Kind).ToDictionary();
        return Enum.GetValues<EvidenceKind>()
            .ToDictionary(kind => kind.Label(), kind => (long)counts.GetValueOrDefault(kind));
    }
}
