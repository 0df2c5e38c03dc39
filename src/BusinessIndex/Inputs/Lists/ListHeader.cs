using System.Text.RegularExpressions;
using BusinessIndex.Values;

namespace BusinessIndex.Lists;

/// <summary>
/// The header among a list's top rows. Its headings may all be new to us, so it is told from titles by its shape too.
/// </summary>
/// <param name="Row">The header or, in a list that has none, the first row.</param>
/// <param name="Known">How many of its headings the caller expected.</param>
internal sealed partial record ListHeader(RawRow Row, int Known, IReadOnlyList<RawRow> Titles)
{
    public bool IsMissing => Known == 0 && Row.Cells.Any(cell => Data().IsMatch(cell));

    public string[] Headings => IsMissing ? Array.ConvertAll(Row.Cells, _ => "") : Row.Cells;

    /// <param name="top">The first rows that are not blank; one at least.</param>
    public static ListHeader Find(List<RawRow> top, IReadOnlyList<string> expected)
    {
        var names = expected.Select(Dialects.Headings.Simplify).ToHashSet();
        var widest = Enumerable.Range(0, top.Count).First(at => !IsTitle(top, at));
        var at = Enumerable
            .Range(0, top.Count)
            .Where(at => at <= widest || CanFollowTitles(top, at))
            .OrderByDescending(at => KnownIn(top[at]))
            .ThenBy(at => Math.Abs(at - widest))
            .First();
        return new ListHeader(top[at], KnownIn(top[at]), top[..at]);

        int KnownIn(RawRow row) =>
            Dialects
                .Headings.Readings(row.Cells)
                .Max(headings => headings.Select(Dialects.Headings.Simplify).Intersect(names).Count());
    }

    /// <param name="place">The file's name, and the word for its lines.</param>
    public IEnumerable<string> Warnings(string place)
    {
        if (Titles is [var first, ..])
        {
            var title = Findings.Shorten(first.Cells.First(cell => cell != ""));
            yield return $"{place} {Row.Line}: what stands above this was taken for a title, and left out ('{title}').";
        }

        if (IsMissing)
        {
            yield return $"{place} {Row.Line}: this looks like data, so the list was read as one without a header.";
        }
    }

    /// <summary>A title is narrower than the rows below it: by half, or else with a gap under it.</summary>
    private static bool IsTitle(List<RawRow> top, int at)
    {
        var below = top.Skip(at + 1).Select(row => row.Reach).Order().ToList();
        var usual = below.ElementAtOrDefault(below.Count / 2);
        var indent = top.Min(row => Array.FindIndex(row.Cells, cell => cell != ""));
        var reach = top[at].Reach;
        return reach < usual && (2 * (reach - indent) <= usual - indent || HasGapAbove(top, at + 1));
    }

    /// <summary>Otherwise the row is data, even if one of its values is a word that could be a heading.</summary>
    private static bool CanFollowTitles(List<RawRow> top, int at) =>
        HasGapAbove(top, at) || top[..at].All(above => above.Reach == 1 || above.Reach < top[at].Reach);

    private static bool HasGapAbove(List<RawRow> top, int at) => top[at].Line > top[at - 1].Line + 1;

    // A reference, a postcode or a company's name.
    [GeneratedRegex(
        @"^(?:[A-Z]{2}[0-9]{6}|[0-9]{7,}|[0-9.]+E\+[0-9]+|[A-Z]{1,2}[0-9][A-Z0-9]? [0-9][A-Z]{2}|.{3,} (?:LTD\.?|LIMITED|PLC|LLP))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Data();
}
