using System.Text;
using BusinessIndex.Searches;

namespace BusinessIndex.Web.Lookups;

internal static class PostcodeRows
{
    /// <summary>The businesses that are registered or trade in a place. One that does both comes twice.</summary>
    /// <param name="place">A postcode or a part of one, as <see cref="SearchFilter.Postcode"/> takes it.</param>
    public static IEnumerable<int> RowsIn(this ReleaseIndex index, string place, Deadline deadline)
    {
        var filter = SearchFilter.Postcode(place);
        var scan = TermScan.Starting(
            "PostCode",
            place.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant()
        ) with
        {
            Accepts = postcode => filter.Accepts(Encoding.UTF8.GetBytes(postcode)),
        };
        return index
            .Values.Find([scan, scan with { Field = WholeValues.TradingPostCode }], deadline)
            .Select(one => one.Row);
    }
}
