using BusinessIndex.Runs;
using static BusinessIndex.Reports.Blocks;

namespace BusinessIndex.Reports;

/// <summary>The last year of months, and this run if it got as far as entries.</summary>
internal static class TrendSection
{
    public const int MostMonths = 13;

    public static Html Render(RunReport run, Past past)
    {
        var isCounted = run.Entries > 0 && run.Status != RunStatus.Unchanged;
        var months = past.Months(withRun: isCounted).TakeLast(MostMonths).ToList();
        if (months.Count < 2)
        {
            return Html.None;
        }

        var isProvisional = isCounted && run.Status != RunStatus.Published;
        var points = months.ConvertAll(month => new NamedCount(ShortMonth(month.Period), month.Entries));
        var description = $"Entries went from {Describe(points[0])} to {Describe(points[^1])}";
        var chart = new LineChart(points, isProvisional).Render(description);
        var table = Table("plain", "Latest first", ["Release", "Entries", "New", "Gone"], months.Select(Row).Reverse());
        Html figure =
            $"<figure><figcaption>Entries, on a scale that does not start at zero</figcaption>{chart}</figure>";
        return Section("trend", "Across releases", $"""<div class="pair">{figure}{table}</div>""");

        Html[] Row(RunReport month, int at)
        {
            var note = isProvisional && at == months.Count - 1 ? "not published" : null;
            return [Label(points[at].Name, note), $"{month.Entries}", $"{Past.NewIn(month)}", $"{Past.GoneIn(month)}"];
        }
    }

    private static string Describe(NamedCount point) => $"{Figures.Count(point.Count)} in {point.Name}";
}
