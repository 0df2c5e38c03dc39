using System.Globalization;
using BusinessIndex.Queries;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Box;

/// <summary>Finds the live businesses that have a reference.</summary>
internal static class ReferenceRows
{
    private const int DigitsOfBranch = 3;

    public static IEnumerable<int> Of(ReleaseIndex index, Reading reference, Deadline deadline)
    {
        if (reference.Kind != Reading.Ubrn)
        {
            return index.Values.Find([ScanOf(reference)], deadline).Select(one => one.Row);
        }

        var isNumber = long.TryParse(reference.Value, CultureInfo.InvariantCulture, out var ubrn);
        return isNumber && Array.BinarySearch(index.Ubrns, ubrn) is >= 0 and var row ? [row] : [];
    }

    public static bool IsOf(Entry entry, Reading reference) =>
        reference.Kind == Reading.Ubrn
            ? reference.Value == entry.Ubrn.ToString(CultureInfo.InvariantCulture)
            : entry.Items(reference.EntryColumn).Any(ScanOf(reference).Accepts!);

    /// <summary>The nine digits that a trader quotes stand for every branch of its VAT registration.</summary>
    private static TermScan ScanOf(Reading reference)
    {
        var known = reference is { Kind: "VAT", IsGuess: true } ? reference.Value[..^DigitsOfBranch] : reference.Value;
        var open = reference.Value.Length - known.Length;
        return new TermScan(reference.EntryColumn, known, known + new string('9', open), value =>
            value.Length == reference.Value.Length && value.StartsWith(known, StringComparison.Ordinal)
        );
    }
}
