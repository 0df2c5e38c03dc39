using BusinessIndex.Likeness;

namespace BusinessIndex.Linking;

/// <summary>One step in the making of a business. Only likeness has a resemblance and a probability.</summary>
internal readonly record struct Join(int Record, int Other, EvidenceKind Kind, short Resemblance, float Probability);

/// <summary>Joins records, and remembers why.</summary>
internal sealed class Joins(RecordIds ids)
{
    /// <summary>Beyond this many records, only people or last month can make a business grow.</summary>
    private const int MostRecords = 1000;

    public UnionFind Businesses { get; } = new(ids);

    public List<Join> Made { get; } = new(ids.Vat + ids.Paye);

    public bool TryAdd(int record, int other, EvidenceKind kind) => TryAdd(new Join(record, other, kind, 0, 1));

    public bool TryAdd(Claim claim) =>
        TryAdd(
            new Join(claim.Seeker, claim.Target, EvidenceKind.Likeness, claim.ResemblanceCode, (float)claim.Probability)
        );

    private bool TryAdd(Join join)
    {
        var hasLimit = join.Kind is not (EvidenceKind.Ruling or EvidenceKind.LastMonth);
        if (hasLimit && Businesses.SizeOf(join.Record) + Businesses.SizeOf(join.Other) > MostRecords)
        {
            return false;
        }

        if (!Businesses.TryUnion(join.Record, join.Other))
        {
            return false;
        }

        Made.Add(join);
        return true;
    }
}
