using System.Collections.Concurrent;

namespace BusinessIndex.Ubrns;

/// <summary>
/// The links that are as they were last month, and share no reference with any other link of either month.
/// No rule can give such a link another UBRN, or make it a parent or a successor, so the joins need not see it.
/// </summary>
internal sealed class QuietLinks(LiveLinks live, DeliveredLinks delivered)
{
    private const int NoTwin = ReferenceHolders.NoTwin;

    /// <summary>For each live link, the position of the delivered one that keeps its UBRN without contest.</summary>
    private readonly int[] _twins = new int[live.Count];
    private readonly bool[] _isQuiet = new bool[delivered.Count];

    /// <param name="holders">Of the delivered links.</param>
    public static QuietLinks Find(LiveLinks live, DeliveredLinks delivered, ReferenceHolders holders)
    {
        var quiet = new QuietLinks(live, delivered);
        Parallel.ForEach(Partitioner.Create(0, live.Count), range =>
            holders.FindTwins(live.Contents, range.Item1, quiet._twins.AsSpan(range.Item1..range.Item2))
        );
        quiet.PairTwins(holders);
        quiet.PartContendedPairs(holders);
        return quiet;
    }

    /// <summary>The positions of the delivered links that the joins must see.</summary>
    public List<int> OtherDelivered() => PositionsOf(wanted: false, _isQuiet);

    /// <summary>The same of the live ones.</summary>
    public List<int> OtherLive() => PositionsOf(NoTwin, _twins);

    public bool IsQuietLive(int position) => _twins[position] != NoTwin;

    /// <summary>The rule by which a quiet live link keeps its UBRN.</summary>
    public Rule RuleOf(int position)
    {
        if (delivered.SuppliedAt(_twins[position]) is not null)
        {
            return Rule.Supplied;
        }

        return PackedLink.HasCompany(live.Contents[position]) ? Rule.Company : Rule.Contents;
    }

    private static List<int> PositionsOf<T>(T wanted, T[] values)
        where T : IEquatable<T>
    {
        var positions = new List<int>();
        for (var position = 0; position < values.Length; position++)
        {
            if (values[position].Equals(wanted))
            {
                positions.Add(position);
            }
        }

        return positions;
    }

    private void PairTwins(ReferenceHolders holders)
    {
        for (var position = 0; position < live.Count; position++)
        {
            var twin = _twins[position];
            if (twin != NoTwin && !_isQuiet[twin] && CarriesNoOtherUbrn(twin, live.Ubrns[position]))
            {
                _isQuiet[twin] = true;
            }
            else
            {
                _twins[position] = NoTwin;
                holders.Contend(live.Contents[position]);
            }
        }
    }

    private void PartContendedPairs(ReferenceHolders holders)
    {
        foreach (ref var twin in _twins.AsSpan())
        {
            if (twin != NoTwin && holders.IsContended(twin))
            {
                _isQuiet[twin] = false;
                twin = NoTwin;
            }
        }
    }

    private bool CarriesNoOtherUbrn(int deliveredPosition, long ubrn) =>
        (delivered.SuppliedAt(deliveredPosition) ?? ubrn) == ubrn;
}
