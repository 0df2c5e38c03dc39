namespace BusinessIndex.Reports;

/// <summary>
/// Inline SVG. Positions across are percentages and there is no viewBox,
/// so a chart fills any width while its text keeps its size.
/// </summary>
internal static class Charts
{
    /// <summary>
    /// Lengths are shares of the width. A bar stands beside its figure in a table, so screen readers skip it.
    /// </summary>
    /// <param name="mark">Draws a line across: a limit, an axis or last month's value.</param>
    public static Html Bar(string tone, double length, double start = 0, double? mark = null)
    {
        // Too short a bar would look like none.
        var width = length > 0 ? Math.Clamp(100 * length, 1, 100) : 0;
        var left = Math.Clamp(100 * start, 0, 100 - width);
        var line = 100 * Math.Clamp(mark ?? 0, 0.005, 0.995);
        return $"""
            <svg class="bar" height="16" aria-hidden="true"><rect class="track" y="3" width="100%" height="10"/>
            <rect class="{tone}" x="{left}%" y="3" width="{width}%" height="10"/>
            {Html.If(mark is not null, $"""<line class="mark" x1="{line}%" x2="{line}%" y2="16"/>""")}</svg>
            """;
    }

    /// <summary>One whole in parts, with its key.</summary>
    public static Html Whole(IReadOnlyList<NamedCount> parts)
    {
        var total = parts.Sum(part => part.Count);
        var shown = parts.Where(part => part.Count > 0).ToList();
        var description = string.Join(", ", shown.Select(part => $"{Figures.Count(part.Count)} {part.Name}"));
        return $"""
            <svg class="whole" height="28" role="img" aria-label="{description}">{Html.Each(shown, Piece)}</svg>
            <ul class="key">{Html.Each(shown, Key)}</ul>
            """;

        Html Piece(NamedCount part, int at)
        {
            var left = 100 * Blocks.Share(shown.Take(at).Sum(earlier => earlier.Count), total);
            var width = 100 * Blocks.Share(part.Count, total);
            return $"""<rect class="{part.Tone}" x="{left}%" width="{width}%" height="28"/>""";
        }

        Html Key(NamedCount part) =>
            $"""
                <li><svg width="10" height="10" aria-hidden="true">
                <rect class="{part.Tone}" width="10" height="10" rx="2"/></svg>
                <b>{Blocks.Percent(Blocks.Share(part.Count, total))}</b> {part.Name}</li>
                """;
    }
}
