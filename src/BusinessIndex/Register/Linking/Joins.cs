namespace BusinessIndex.Linking;

/// <summary>One step in the making of a business.</summary>
/// <param name="Month">Since when the two have been joined; null if that is not known.</param>
/// <param name="OtherName">A hash of the other's name when the join was made.</param>
internal readonly record struct Join(int Record, int Other, Evidence Evidence, string? Month, int OtherName);

/// <summary>Joins records, and remembers why and since when.</summary>
internal sealed class Joins(RecordReferences references, PastJoins past, string period)
{
    /// <summary>Beyond this many records, only people and delivered links can make a business grow.</summary>
    public const int MostRecords = 1000;

    public string Period => period;

    public UnionFind Businesses { get; } = new(references.Ids);

    public List<Join> Made { get; } = new(references.Ids.Vat + references.Ids.Paye);

    /// <summary>On this month's evidence.</summary>
    public bool TryAdd(int record, int other, Evidence evidence)
    {
        var month = past.Between(record, other) is { } earlier ? earlier.Month : period;
        return TryAdd(new Join(record, other, evidence, month, references.NameOf(other)));
    }

    public bool TryAdd(Join join)
    {
        var hasLimit = join.Evidence.Kind is not (EvidenceKind.Ruling or EvidenceKind.LastMonth);
        if ((hasLimit && WouldBeTooLarge(join.Record, join.Other)) || !Businesses.TryUnion(join.Record, join.Other))
        {
            return false;
        }

        Made.Add(join);
        return true;
    }

    public bool WouldBeTooLarge(int one, int other) => Businesses.SizeOf(one) + Businesses.SizeOf(other) > MostRecords;
}
