using BusinessIndex.Queries;
using BusinessIndex.Reports;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>A business's history, the latest first. What a rollback undid is kept apart, so that the months stay in order.</summary>
internal static class Timeline
{
    /// <param name="names">Of the other businesses that it speaks of.</param>
    public static Html Render(Business business, IReadOnlyDictionary<long, string> names)
    {
        Html undone = $"<details><summary>Undone by a rollback</summary>{List(stands: false)}</details>";
        var hasUndone = business.History.Any(happened => !happened.Stands);
        return Blocks.Section("history", "History", $"{List(stands: true)}{Html.If(hasUndone, undone)}");

        Html List(bool stands)
        {
            var events = business.History.Where(happened => happened.Stands == stands).Reverse();
            return $"""<ol class="timeline" reversed>{Html.Each(events, happened => Item(happened, names))}</ol>""";
        }
    }

    private static Html Item(HistoryEvent happened, IReadOnlyDictionary<long, string> names)
    {
        var month = Blocks.Capital(Blocks.Month(happened.Period));
        Html columns = $"<ul>{Html.Each(happened.Columns, Change)}</ul>";
        return $"""
            <li class="{happened.Event}"><h3><a href="{Urls.Run(happened.RunId)}">{month}</a></h3>
            <p>{Description(happened, names)}</p>
            {Html.If(happened.Columns.Count > 0, columns)}</li>
            """;
    }

    private static Html Description(HistoryEvent happened, IReadOnlyDictionary<long, string> names)
    {
        if (happened.Other is { } other && happened.Description.Split($"{other}", 2) is [var before, var after])
        {
            return $"{before}{Wording.LinkWithUbrn(other, names.GetValueOrDefault(other))}{after}";
        }

        return $"{happened.Description}";
    }

    private static Html Change(ColumnChange change)
    {
        var from = Wording.Value(change.Column, change.From);
        var to = Wording.Value(change.Column, change.To);
        return $"<li>{Wording.Column(change.Column)}: {from} → {to}</li>";
    }
}
