using BusinessIndex.Queries;
using BusinessIndex.Reports;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>A business's history, the latest first.</summary>
internal static class Timeline
{
    /// <param name="names">Of the other businesses that it speaks of.</param>
    public static Html Render(Business business, IReadOnlyDictionary<long, string> names)
    {
        var items = Html.Each(business.History.Reverse(), happened => Item(happened, names));
        return Blocks.Section("history", "History", $"""<ol class="timeline" reversed>{items}</ol>""");
    }

    private static Html Item(HistoryEvent happened, IReadOnlyDictionary<long, string> names)
    {
        var month = Blocks.Capital(Blocks.Month(happened.Period));
        Html undone = $""" <span class="tag warn">undone by a rollback</span>""";
        Html columns = $"<ul>{Html.Each(happened.Columns, Change)}</ul>";
        return $"""
            <li class="{happened.Event}"><h3><a href="{Urls.Run(happened.RunId)}">{month}</a></h3>
            <p>{Description(happened, names)}{Html.If(happened.Undone, undone)}</p>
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
