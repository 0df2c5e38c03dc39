using BusinessIndex.Searches;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Box;

/// <summary>The places among the <see cref="NameRank"/>s of hits that were not found by name.</summary>
internal static class Orders
{
    public const int Reference = -1;

    public static readonly int Place = FirstOf(Fit.Start) - 1;
    public static readonly int Details = FirstOf(Fit.Near) - 1;
    public static readonly int Near = FirstOf(Fit.Near);

    private static int FirstOf(Fit fit) => (default(NameRank) with { Fit = fit }).Order;
}

/// <summary>Gathers the results of one search. A business keeps the place that it was given first.</summary>
/// <param name="filters">Null to filter nothing and count nothing.</param>
/// <param name="listed">Empty at first.</param>
internal sealed class HitList(FacetCounter? filters, int wanted, FixedBitSet listed)
{
    public Leaders Best { get; } = new(wanted);

    /// <summary>How many there are before the filters.</summary>
    public long Unfiltered { get; private set; }

    /// <summary>How many of those that passed the filters have only a near name.</summary>
    public long Near { get; private set; }

    /// <summary>Whether a business is listed for its reference although the filters would leave it out.</summary>
    public bool HasOverruledFilters { get; private set; }

    public bool Has(int row) => listed.Get(row);

    public void Add(int row, int order)
    {
        if (listed.GetAndSet(row))
        {
            return;
        }

        Unfiltered++;
        var passes = filters?.Admit(row) ?? true;
        if (passes || order == Orders.Reference)
        {
            Best.Offer(new Ranked(order, row));
            Near += order >= Orders.Near ? 1 : 0;
            HasOverruledFilters |= !passes;
        }
    }
}
