using BusinessIndex.Deliveries;
using BusinessIndex.Dialects;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

/// <summary>Finds a source's header and separator by looking for the columns that it must have.</summary>
internal static class Header
{
    public static HeaderLine Find(TextFile text, Stream stream, IReadOnlyList<NeededColumn> needed)
    {
        var names = SourceColumns.ByHeading(needed);
        bool IsKnown(string heading) => names.ContainsKey(Headings.Simplify(heading));

        HeaderLine? best = null;
        foreach (var candidate in HeaderSearch.Candidates(text, stream, IsKnown))
        {
            if (Missing(candidate, needed).Count == 0)
            {
                RequireSound(text, candidate, needed);
                return candidate;
            }

            best = best is null || candidate.Known > best.Known ? candidate : best;
        }

        best?.RequireWithinLimit(text);
        var top = HeaderSearch.TopLines(text, stream);
        RefuseOtherFormat(text, top, IsKnown, best?.Known ?? 0);
        throw best is null ? NoHeader(text, needed[0].Name, top) : Incomplete(text, best, needed);
    }

    /// <summary>The names under which a file's columns are kept: no dots or spaces, none blank, no two alike.</summary>
    public static List<string> ColumnNames(IReadOnlyList<string> headings) =>
        Headings.MakeDistinct(
            headings.Select(heading =>
                string.Concat(heading.Where(letter => letter != '.' && !char.IsWhiteSpace(letter)))
            )
        );

    private static List<string> Missing(HeaderLine header, IReadOnlyList<NeededColumn> needed) =>
        [
            .. needed
                .Where(column => !column.MayBeAbsent && column.FindIn(header.Headings).Length == 0)
                .Select(column => column.Name),
        ];

    private static void RequireSound(TextFile text, HeaderLine header, IReadOnlyList<NeededColumn> needed)
    {
        header.RequireWithinLimit(text);
        if (needed.FirstOrDefault(column => column.FindIn(header.Headings).Length > 1) is { } twice)
        {
            throw header.Refusal(text, $"has the column {twice.Name} twice. Rename or remove one");
        }
    }

    private static void RefuseOtherFormat(TextFile text, List<string> top, Func<string, bool> isKnown, int mostKnown)
    {
        HeaderSearch.RefuseJson(text, top);
        var line = top.FindIndex(line => line.Split([' ', '│', '¦', '§', '\uFFFD']).Count(isKnown) > mostKnown + 1);
        if (line >= 0)
        {
            throw BiException.Refused(
                $"{text.Shown} line {line + 1}: the header's columns are lined up with spaces, or parted by a sign "
                    + "that is not ASCII. Export the file again with a separator such as a comma or a tab."
            );
        }
    }

    private static BiException NoHeader(TextFile text, string key, List<string> top) =>
        BiException.Refused(
            $"{text.Shown} line 1: there is no header with the column {key}, here or in the next "
                + $"{HeaderSearch.Lines} lines{Nearest(top.SelectMany(line => line.Split(',', ';', '\t', '|')), [key])}. "
                + "Check that the file is CSV, in the right folder, with its header row."
        );

    private static BiException Incomplete(TextFile text, HeaderLine header, IReadOnlyList<NeededColumn> needed) =>
        header.Refusal(
            text,
            $"has no column {string.Join(", ", Missing(header, needed))}{Nearest(header.Headings, Missing(header, needed))}. "
                + "Check that the file is in the right folder, and export it again with every column"
        );

    /// <summary>Quotes a heading that has a missing column's name in it, since then the heading is the cause.</summary>
    private static string Nearest(IEnumerable<string> headings, List<string> missing)
    {
        var near = headings.FirstOrDefault(heading =>
            missing.Any(name => Headings.Simplify(heading).Contains(Headings.Simplify(name), StringComparison.Ordinal))
        );
        return near is null ? "" : $" (if '{Findings.Shorten(near.Trim('"'))}' is meant, rename it)";
    }
}
