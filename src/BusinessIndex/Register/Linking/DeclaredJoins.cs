using BusinessIndex.Lakes;

namespace BusinessIndex.Linking;

/// <summary>The second evidence: the crn, entref and prevpaye that traders' records give.</summary>
internal sealed class DeclaredJoins(RecordReferences references, Joins joins)
{
    private readonly UnionFind _businesses = joins.Businesses;
    private readonly Dictionary<EvidenceKind, (int Count, int First)> _conflicts = [];

    /// <summary>The company that each trader with a usable crn names.</summary>
    public Dictionary<int, int> Companies { get; } = [];

    /// <summary>Returns warnings.</summary>
    public async Task<List<string>> ApplyAsync(ILake lake, Candidates candidates, CancellationToken cancel)
    {
        await using var pairs = await candidates.OpenAsync(lake, "declared_pairs", ["rule", "other_id", "id"], cancel);
        var givers = new List<int>();
        while (pairs.HasRow)
        {
            var key = (EvidenceKind)pairs.Number("rule");
            var other = (int)pairs.Number("other_id");
            givers.Clear();
            for (; IsOn(key, other); await pairs.NextAsync())
            {
                givers.Add((int)pairs.Number("id"));
            }

            Apply(key, other, givers);
        }

        return [.. await DescribePlaceholdersAsync(lake, candidates, cancel), .. DescribeConflicts()];

        bool IsOn(EvidenceKind key, int other) =>
            pairs.HasRow && pairs.Number("rule") == (long)key && pairs.Number("other_id") == other;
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

    private IEnumerable<string> DescribeConflicts() =>
        _conflicts.Select(conflict =>
            $"Linking: the {conflict.Key.Label()} of {Figures.Count(conflict.Value.Count, "record")} went unused, "
            + "since it goes against a ruling, or would give a business two companies or too many records. "
            + $"The first is {references.KeyOf(conflict.Value.First)}."
        );

    private void Apply(EvidenceKind key, int other, List<int> givers)
    {
        // Nothing says to which of an enterprise's companies its other records belong.
        var isSplit = key == EvidenceKind.Entref && HasSeveralCompanies(other, givers);
        foreach (var giver in givers)
        {
            if (key == EvidenceKind.Crn)
            {
                Companies[giver] = other;
            }

            var isJoined = _businesses.AreOne(giver, other) || (!isSplit && joins.TryAdd(giver, other, key));
            if (!isJoined)
            {
                var (count, first) = _conflicts.GetValueOrDefault(key, (0, giver));
                _conflicts[key] = (count + 1, first);
            }
        }
    }

    private bool HasSeveralCompanies(int first, List<int> others) =>
        others.Append(first).Where(_businesses.HasCompany).Select(_businesses.Find).Distinct().Skip(1).Any();
}
