using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>What some rulings settle, directly or through other records.</summary>
internal sealed class Verdicts
{
    private readonly RulingChains _chains;
    private readonly HashSet<(RecordKey, RecordKey)> _apart;
    private readonly HashSet<RecordKey> _withCompany;

    public Verdicts(List<Ruling> rulings)
    {
        _chains = new RulingChains(rulings);
        _apart =
        [
            .. rulings
                .Where(ruling => !ruling.IsSame)
                .Select(ruling => (_chains.RootOf(ruling.One), _chains.RootOf(ruling.Other))),
        ];
        _withCompany = [.. rulings.SelectMany(ruling => ruling.Records).Where(IsCompany).Select(_chains.RootOf)];
    }

    /// <summary>Null if either answer would agree with the rulings.</summary>
    public bool? AreSame(RecordKey one, RecordKey other)
    {
        var (left, right) = (_chains.RootOf(one), _chains.RootOf(other));
        if (left == right)
        {
            return true;
        }

        var areApart = _apart.Contains((left, right)) || _apart.Contains((right, left));
        return areApart || (HasCompany(left) && HasCompany(right)) ? false : null;
    }

    private static bool IsCompany(RecordKey record) => record.Kind == ReferenceKind.Company;

    private bool HasCompany(RecordKey root) => IsCompany(root) || _withCompany.Contains(root);
}
