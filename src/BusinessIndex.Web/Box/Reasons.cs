using System.Text;
using BusinessIndex.Queries;
using BusinessIndex.Searches;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Box;

/// <summary>Says why a business is among the results, in words such as "formerly ACME LTD".</summary>
/// <param name="quotesOthers">Whether a name from a tax record may be given.</param>
internal sealed class Reasons(SearchBox box, bool quotesOthers)
{
    /// <summary>Null if nothing was typed.</summary>
    public string? Of(Entry entry, int order) =>
        order switch
        {
            _ when box.Text.Length == 0 => null,
            Orders.Reference => OfReference(box.References.First(reference => ReferenceRows.IsOf(entry, reference))),
            _ when order == Orders.Place => OfPlace(entry),
            _ when order == Orders.Details => OfDetails(entry),
            _ => OfName(KnownName.AllOf(entry.Items), order),
        };

    private static string OfReference(Reading reference) =>
        reference.Kind switch
        {
            Reading.Ubrn => "its UBRN",
            "CH" => "its company number",
            _ => $"its {reference.Kind} reference",
        };

    private string OfPlace(Entry entry) =>
        SearchFilter.Postcode(box.Readings[^1].Postcode!).Accepts(Encoding.UTF8.GetBytes(entry["PostCode"]))
            ? "its postcode"
            : $"trades at {entry["TradingPostCode"]}";

    private string OfDetails(Entry entry)
    {
        var inNames = KnownName.AllOf(entry.Items).SelectMany(name => FoldedName.Of(name.Text).Written);
        var typed = box.Readings[0].Name.Folded.Written;
        var rest = typed.Except(inNames).ToList();
        var address = string.Join(", ", Entry.AddressLines.Append("PostCode").SelectMany(entry.Items));
        string?[] parts =
        [
            rest.Count < typed.Distinct().Count() ? "words of its name" : null,
            rest.Remove(entry["IndustryCode"]) ? $"its industry code, {entry["IndustryCode"]}" : null,
            rest.Count > 0 ? $"its address, {address}" : null,
        ];
        return string.Join(" and ", parts.OfType<string>());
    }

    private string? OfName(List<KnownName> names, int order)
    {
        var packed = PackedName.Pack(names);
        var reading = box.Readings.Find(one => one.Ranking.Rank(packed).Order == order) ?? box.Readings[0];
        return reading.Ranking.Explain(names, quotesOthers);
    }
}
