using BusinessIndex.Changes;
using BusinessIndex.Reports;
using BusinessIndex.Runs;
using BusinessIndex.Views;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>The stock of businesses over the months that stand, and each month's births and deaths.</summary>
internal static class StockSection
{
    public static async Task<Html> RenderAsync(Call call, LakeDatabase database)
    {
        var records = database.Lineage.Standing.Select(month =>
            RunCatalog.ReadIfSoundAsync(database.Lake, month.RunId, call.Cancel)
        );
        var months = (await Task.WhenAll(records)).OfType<RunReport>().ToList();
        if (months.Count < 2)
        {
            return Html.None;
        }

        var points = months.ConvertAll(month => new NamedCount(Blocks.ShortMonth(month.Period), month.Entries));
        var description = $"Businesses went from {Figures.Count(points[0].Count)} to {Figures.Count(points[^1].Count)}";
        var chart = new LineChart(points, lastIsProvisional: false).Render(description);
        var flows = Flows(await MonthCounts.RecountAsync(call, database, months[1..]));
        Html figure =
            $"<figure><figcaption>The stock, on a scale that does not start at zero</figcaption>{chart}</figure>";
        return Blocks.Section("stock", "Over the months", $"""<div class="pair">{figure}{flows}</div>""");
    }

    private static Html Flows(List<RunReport> months)
    {
        Movement[] shown = [Movement.Birth, Movement.Death];
        var most = months.Max(month => shown.Max(movement => CountOf(month, movement)));
        string[] headings = ["Month", "Chart", .. shown.Select(movement => movement.Title)];
        return Blocks.Table(
            "bars",
            "Births above deaths, the latest month first",
            headings,
            Enumerable.Reverse(months).Select(RowOf)
        );

        Html[] RowOf(RunReport month) =>
            [
                $"{Blocks.ShortMonth(month.Period)}",
                Html.Each(shown, movement =>
                    Charts.Bar(movement.Sign > 0 ? "gain" : "loss", Blocks.Share(CountOf(month, movement), most))
                ),
                .. shown.Select(
                    Html (movement) =>
                        $"""<a href="{Urls.Changes(month.RunId, movement.Key)}">{CountOf(month, movement)}</a>"""
                ),
            ];
    }

    private static long CountOf(RunReport month, Movement movement) =>
        Past.ChangesOf(month) is { } changes ? movement.CountIn(changes) : 0;
}
