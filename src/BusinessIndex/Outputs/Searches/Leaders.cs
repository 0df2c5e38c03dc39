namespace BusinessIndex.Searches;

/// <param name="Order">Lower is better.</param>
/// <param name="Id">A UBRN, or a row of a table in order of UBRN. It settles a tie.</param>
internal readonly record struct Ranked(int Order, long Id) : IComparable<Ranked>
{
    public int CompareTo(Ranked other) => Order == other.Order ? Id.CompareTo(other.Id) : Order.CompareTo(other.Order);
}

/// <summary>The best so far, in memory that depends on the limit alone.</summary>
internal sealed class Leaders(int limit)
{
    private readonly List<Ranked> _kept = [];
    private Ranked _worst = new(int.MaxValue, long.MaxValue);

    /// <summary>How many were offered.</summary>
    public long Count { get; private set; }

    public void Offer(Ranked one)
    {
        Count++;
        if (one.CompareTo(_worst) < 0)
        {
            _kept.Add(one);
            if (_kept.Count > 2L * limit)
            {
                _worst = InOrder().LastOrDefault();
            }
        }
    }

    public List<Ranked> InOrder()
    {
        _kept.Sort();
        _kept.RemoveRange(Math.Min(limit, _kept.Count), Math.Max(0, _kept.Count - limit));
        return _kept;
    }
}
