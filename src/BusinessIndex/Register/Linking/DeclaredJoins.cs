using BusinessIndex.Lakes;
using BusinessIndex.Likeness;

namespace BusinessIndex.Linking;

/// <summary>The second evidence: the crn, entref and prevpaye that traders' records give.</summary>
internal sealed class DeclaredJoins(RecordReferences references, Joins joins, PastJoins past, Claims onCompanies)
{
    private readonly UnionFind _businesses = joins.Businesses;
    private readonly List<Declaration> _declared = [];
    private readonly List<string> _placeholders = [];
    private readonly Dictionary<EvidenceKind, (int Count, int First)> _conflicts = [];

    /// <summary>The company that each trader with a usable crn names.</summary>
    public Dictionary<int, int> Companies { get; } = [];

    /// <summary>The records whose crn names a company that shares nothing with them.</summary>
    public List<Doubt> Doubts { get; } = [];

    /// <summary>The records that <see cref="Apply"/> will want to compare.</summary>
    public IEnumerable<int> ToCompare =>
        _declared.Where(IsUnconfirmedCrn).SelectMany(one => new[] { one.Giver, one.Other });

    public IEnumerable<string> Warnings => [.. _placeholders, .. DescribeConflicts(), .. DescribeDoubts()];

    public async Task ReadAsync(ILake lake, Candidates candidates, CancellationToken cancel)
    {
        await using var pairs = await candidates.OpenAsync(lake, "declared_pairs", ["rule", "other_id", "id"], cancel);
        for (; pairs.HasRow; await pairs.NextAsync())
        {
            var key = (EvidenceKind)pairs.Number("rule");
            _declared.Add(new Declaration(key, (int)pairs.Number("id"), (int)pairs.Number("other_id")));
        }

        _placeholders.AddRange(await DescribePlaceholdersAsync(lake, candidates, cancel));
    }

    public void Apply(RecordPairs pairs)
    {
        _declared.FindAll(one => one.Key == EvidenceKind.Crn).ForEach(crn => ApplyCrn(crn, pairs));
        foreach (var enterprise in _declared.Where(one => one.Key == EvidenceKind.Entref).GroupBy(one => one.Other))
        {
            ApplyEntref(enterprise.Key, [.. enterprise.Select(one => one.Giver)]);
        }

        foreach (var (_, giver, scheme) in _declared.Where(one => one.Key == EvidenceKind.Prevpaye))
        {
            Join(giver, scheme, Evidence.Prevpaye);
        }
    }

    private static async Task<IEnumerable<string>> DescribePlaceholdersAsync(
        ILake lake,
        Candidates candidates,
        CancellationToken cancel
    )
    {
        var found = new List<(EvidenceKind Key, string? Value, long Givers)>();
        await using var rows = await candidates.OpenAsync(lake, "placeholders", ["rule", "ref", "givers"], cancel);
        for (; rows.HasRow; await rows.NextAsync())
        {
            found.Add(((EvidenceKind)rows.Number("rule"), rows.Text("ref"), rows.Number("givers")));
        }

        return from values in found.GroupBy(one => one.Key)
            let commonest = values.MaxBy(one => one.Givers)
            select $"Linking: {Figures.Count(values.Count(), "value")} of {values.Key.Label()} stood on too many "
                + $"records to name one business, and went unused. The commonest is {commonest.Value}, "
                + $"on {Figures.Count(commonest.Givers, "record")}.";
    }

    private void ApplyCrn(Declaration crn, RecordPairs pairs)
    {
        var (_, giver, named) = crn;
        if (!references.Ids.IsCompany(named))
        {
            // A number that names no company may be a placeholder, so it only keeps together what was together.
            if (past.WereOne(giver, named))
            {
                joins.TryAdd(giver, named, Evidence.CrnOfAbsent);
            }
        }
        else if (onCompanies.BestOf(giver) is { } best && LacksPrefixOf(best.Target, named))
        {
            Follow(giver, best.Target, Evidence.CrnWithoutPrefix);
        }
        else if (IsUnconfirmedCrn(crn) && pairs.Compare(giver, named) is { SharesNothing: true } strangers)
        {
            ApplyDoubtfulCrn(giver, named, strangers);
        }
        else
        {
            Follow(giver, named, Evidence.Crn);
        }
    }

    private void ApplyDoubtfulCrn(int giver, int company, Comparison strangers)
    {
        // Release 1.1, which kept no names, followed every crn.
        var wasSound = past.Between(giver, company) is { OtherName: not null };
        if (strangers.Seeker.Incorporation == Incorporation.NonProfit && !wasSound)
        {
            Doubts.Add(Doubt.About(giver, company, strangers, "left apart, since its crn may be a charity's number"));
        }
        else if (Follow(giver, company, Evidence.Crn))
        {
            Doubts.Add(Doubt.About(giver, company, strangers, "joined by its crn, though the two share nothing"));
        }
    }

    private bool Follow(int giver, int company, Evidence evidence)
    {
        Companies[giver] = company;
        return Join(giver, company, evidence);
    }

    private void ApplyEntref(int first, List<int> others)
    {
        // Nothing says to which of an enterprise's companies its other records belong.
        var companies = others.Append(first).Where(_businesses.HasCompany).Select(_businesses.Find).Distinct().Count();
        foreach (var other in others.Where(other => !_businesses.AreOne(other, first)))
        {
            if (companies > 1)
            {
                CountConflict(EvidenceKind.Entref, other);
            }
            else
            {
                Join(other, first, Evidence.Entref);
            }
        }
    }

    /// <summary>Whether it names a company for which neither likeness nor a ruling speaks.</summary>
    private bool IsUnconfirmedCrn(Declaration one) =>
        one.Key == EvidenceKind.Crn
        && references.Ids.IsCompany(one.Other)
        && onCompanies.BestOf(one.Giver)?.Target != one.Other
        && _businesses.CanJoin(one.Giver, one.Other);

    /// <summary>
    /// Whether the crn, 00123456, is the number of the likeliest company, SC123456, without its letters.
    /// </summary>
    private bool LacksPrefixOf(int likeliest, int named) =>
        likeliest != named
        && references[named] is [(byte)'0', (byte)'0', .. var digits]
        && references[likeliest] is [>= (byte)'A', _, .. var itsDigits]
        && digits.SequenceEqual(itsDigits);

    private bool Join(int giver, int other, Evidence evidence)
    {
        var isJoined = _businesses.AreOne(giver, other) || joins.TryAdd(giver, other, evidence);
        if (!isJoined)
        {
            CountConflict(evidence.Kind, giver);
        }

        return isJoined;
    }

    private void CountConflict(EvidenceKind key, int giver)
    {
        var (count, first) = _conflicts.GetValueOrDefault(key, (0, giver));
        _conflicts[key] = (count + 1, first);
    }

    private IEnumerable<string> DescribeConflicts() =>
        _conflicts.Select(conflict =>
            $"Linking: the {conflict.Key.Label()} of {Figures.Count(conflict.Value.Count, "record")} went unused, "
            + "since it goes against a ruling, or would give a business two companies or too many records. "
            + $"The first is {references.KeyOf(conflict.Value.First)}."
        );

    private IEnumerable<string> DescribeDoubts() =>
        Doubts
            .Take(1)
            .Select(first =>
                $"Linking: the crn of {Figures.Count(Doubts.Count, "record")} names a company that has nothing of its name "
                + $"or postcode. The review list has each, such as {references.KeyOf(first.Claim.Seeker)}."
            );

    /// <param name="Other">The record that the key names or, if it names none, the first that gives it.</param>
    private readonly record struct Declaration(EvidenceKind Key, int Giver, int Other);
}
