using System.Collections;
using System.Runtime.InteropServices;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Linking;

/// <summary>What a join of last month rests on, which decides how it is judged. link.sql uses the numbers.</summary>
internal enum Basis : byte
{
    /// <summary>Today's rulings and keys must make it again.</summary>
    RulingOrKey = 0,
    Likeness = 1,
    Delivered = 2,

    /// <summary>Release 1.1 made it and kept too little of why, or it led through a record that has left.</summary>
    Unknown = 3,

    /// <summary>Release 1.1 kept it from month to month, in a lake that once had delivered links.</summary>
    PerhapsDelivered = 4,
}

/// <summary>A join of last month, between two of this month's records. Its evidence may be missing.</summary>
internal readonly record struct PastJoin(
    int Record,
    int Other,
    Basis Basis,
    Evidence? Evidence,
    string? Month,
    int? OtherName
);

/// <summary>What the current release says of this month's records.</summary>
internal sealed class PastJoins(RecordIds ids)
{
    private static readonly string[] Columns =
    [
        "id",
        "other_id",
        "basis",
        "rule",
        "words",
        "since",
        "thousandths",
        "other_name",
        "unlike_since",
    ];

    private readonly List<PastJoin> _joins = [];
    private readonly UnionFind _businesses = new(ids);
    private readonly BitArray _changed = new(ids.Total);

    /// <summary>In order of the other record, and so those with a company first.</summary>
    public IReadOnlyList<PastJoin> All => _joins;

    public static async Task<PastJoins> ReadAsync(ILake lake, Candidates candidates, CancellationToken cancel)
    {
        var past = new PastJoins(candidates.Ids);
        past._joins.Capacity = (int)await lake.CountRowsAsync(candidates.Outputs["past_joins"], cancel);
        var evidence = new HashSet<Evidence>();
        var months = new HashSet<string>();
        await using var rows = await candidates.OpenAsync(lake, "past_joins", Columns, cancel);
        for (; rows.HasRow; await rows.NextAsync())
        {
            var join = new PastJoin(
                (int)rows.Number("id"),
                (int)rows.Number("other_id"),
                (Basis)rows.Number("basis"),
                Share(evidence, EvidenceOf(rows)),
                Share(months, rows.Text("since")),
                (int?)rows.NumberOrNull("other_name")
            );
            past._joins.Add(join);
            past._businesses.TryUnion(join.Record, join.Other);
        }

        await using var changed = await candidates.OpenAsync(lake, "changed", ["id"], cancel);
        for (; changed.HasRow; await changed.NextAsync())
        {
            past._changed[(int)changed.Number("id")] = true;
        }

        return past;
    }

    /// <summary>Whether the record is new, or has another name or postcode than last month.</summary>
    public bool HasChanged(int record) => _changed[record];

    public bool WereOne(int one, int other) => _businesses.AreOne(one, other);

    public PastJoin? Between(int one, int other) => WereOne(one, other) ? Find(one, other) ?? Find(other, one) : null;

    private static Evidence? EvidenceOf(RowCursor row) =>
        row.Text("words") is { } words
            ? new Evidence((EvidenceKind)row.Number("rule"), words, (int?)row.NumberOrNull("thousandths"))
            {
                UnlikeSince = row.Text("unlike_since"),
            }
            : null;

    /// <summary>Equal values are kept once.</summary>
    private static T? Share<T>(HashSet<T> known, T? value)
        where T : class =>
        value is null || known.Add(value) || !known.TryGetValue(value, out var first) ? value : first;

    private PastJoin? Find(int record, int other) =>
        CollectionsMarshal.AsSpan(_joins).BinarySearch(new Place(record, other)) is >= 0 and var at ? _joins[at] : null;

    private readonly record struct Place(int Record, int Other) : IComparable<PastJoin>
    {
        public int CompareTo(PastJoin join) => (Other, Record).CompareTo((join.Other, join.Record));
    }
}
