using System.Globalization;
using BusinessIndex.Reports;
using BusinessIndex.Web.Answering;

namespace BusinessIndex.Web.Framing;

/// <summary>One page of a long list.</summary>
/// <param name="Number">From one.</param>
internal sealed record Paging(int Number, int Size)
{
    public const string Parameter = "page";

    public int Offset => (Number - 1) * Size;

    /// <summary>The page that was asked for, or the nearest one within so many rows.</summary>
    public static Paging Of(Call call, int size, long rows)
    {
        var isNumber = int.TryParse(call.Query(Parameter), CultureInfo.InvariantCulture, out var number);
        return new Paging(isNumber ? Math.Clamp(number, 1, LastOf(rows, size)) : 1, size);
    }

    public int LastOf(long rows) => LastOf(rows, Size);

    /// <summary>Which of the rows this page has, unless it has them all. Unlike the links, it is printed.</summary>
    public Html Extent(long rows) =>
        Html.If(
            rows > Size,
            $"""<p class="note">Showing {Offset + 1} to {Math.Min(Offset + Size, rows)} of {rows}.</p>"""
        );

    public Html Links(long rows, Func<int, string> urlOf)
    {
        var last = LastOf(rows);
        Html previous = $"""<a rel="prev" href="{urlOf(Number - 1)}">Previous</a>""";
        Html next = $"""<a rel="next" href="{urlOf(Number + 1)}">Next</a>""";
        Html links = $"""
            <nav class="pages" aria-label="Pages">{Html.If(Number > 1, previous)}
            <span>Page {Number} of {last}</span>{Html.If(Number < last, next)}</nav>
            """;
        return Html.If(last > 1, links);
    }

    private static int LastOf(long rows, int size) => (int)Math.Max(1, (rows + size - 1) / size);
}
