namespace BusinessIndex.Reports;

/// <summary>Two points or more, left to right. The scale does not start at zero, so both ends are labelled.</summary>
internal sealed class LineChart(IReadOnlyList<NamedCount> points, bool lastIsProvisional)
{
    private const double Top = 24;
    private const double Bottom = 144;

    private readonly long _low = points.Min(point => point.Count);
    private readonly long _high = points.Max(point => point.Count);

    public Html Render(string description)
    {
        var first = points[0].Name;
        var last = points[^1].Name;
        var levels = Html.Join(Level(_high), Html.If(_low < _high, Level(_low)));
        var lines = Html.Each(Enumerable.Range(1, points.Count - 1), LineTo);
        var dots = Html.Each(points, Dot);
        return $"""
            <svg class="line" height="192" role="img" aria-label="{description}">{levels}{lines}{dots}
            <text y="186">{first}</text><text x="100%" y="186" text-anchor="end">{last}</text></svg>
            """;
    }

    private double X(int at) => 2 + (96.0 * at / (points.Count - 1));

    private double Y(long value) =>
        _high == _low ? (Top + Bottom) / 2 : Bottom - ((Bottom - Top) * (value - _low) / (_high - _low));

    private string Kind(int at) => lastIsProvisional && at == points.Count - 1 ? "provisional" : "actual";

    private Html Level(long value)
    {
        var y = Y(value);
        var label = y + (value == _high ? -10 : 19);
        return $"""<line class="rule" x2="100%" y1="{y}" y2="{y}"/><text y="{label}">{value}</text>""";
    }

    private Html LineTo(int at)
    {
        var from = Y(points[at - 1].Count);
        var to = Y(points[at].Count);
        return $"""<line class="{Kind(at)}" x1="{X(at - 1)}%" y1="{from}" x2="{X(at)}%" y2="{to}"/>""";
    }

    private Html Dot(NamedCount point, int at) =>
        $"""
            <circle class="{Kind(at)}" cx="{X(at)}%" cy="{Y(point.Count)}" r="4">
            <title>{point.Name}: {point.Count}</title></circle>
            """;
}
