using BusinessIndex.Changes;
using BusinessIndex.Queries;
using BusinessIndex.Reports;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>Merges and splits as a picture: what flowed into a business, the business, and what flowed out.</summary>
internal sealed class MergesAndSplits(Business business)
{
    private const int MostOnASide = 5;

    private readonly List<HistoryEvent> _inward = EventsOf(business, Histories.Absorbed, ChangeSchema.New);
    private readonly List<HistoryEvent> _outward = EventsOf(business, Histories.SpunOff, ChangeSchema.Retired);

    private static Html Arrow =>
        $"""<svg viewBox="0 0 56 24" aria-hidden="true"><path d="M6 12H50M42 5L50 12L42 19"/></svg>""";

    public Html Render(IReadOnlyDictionary<long, string> names)
    {
        Html picture = $"""
            <div class="family">{Html.If(_inward.Count > 0, $"{Side(_inward, "Came into it", names)}{Arrow}")}
            <p class="self">{Wording.Name(business.Name)}<small>{Wording.Digits(business.Ubrn)}</small></p>
            {Html.If(_outward.Count > 0, $"{Arrow}{Side(_outward, "Went out of it", names)}")}</div>
            """;
        return Html.If(_inward.Count + _outward.Count > 0, Blocks.Section("family", "Merges and splits", picture));
    }

    private static List<HistoryEvent> EventsOf(Business business, params string[] kinds) =>
        [
            .. business
                .History.Where(one => one is { Other: not null, Undone: false } && kinds.Contains(one.Event))
                .Reverse(),
        ];

    private static Html Side(List<HistoryEvent> events, string label, IReadOnlyDictionary<long, string> names)
    {
        var boxes = Html.Each(events.Take(MostOnASide), happened => Box(happened, names));
        Html more = $"""<li><a href="#history">{events.Count - MostOnASide} more, in the history</a></li>""";
        return $"""<ul aria-label="{label}">{boxes}{Html.If(events.Count > MostOnASide, more)}</ul>""";
    }

    private static Html Box(HistoryEvent happened, IReadOnlyDictionary<long, string> names)
    {
        var other = happened.Other!.Value;
        var what = happened.Event switch
        {
            Histories.Absorbed => "Absorbed by this business",
            Histories.SpunOff => "Split off from this business",
            ChangeSchema.New => "Parent: this business split from it",
            _ => "Successor: this business merged into it",
        };
        return $"""
            <li><a href="{Urls.Business(other)}">{Wording.Name(names.GetValueOrDefault(other))}
            <small>{what}</small>
            <small>{Blocks.ShortMonth(happened.Period)} · {Wording.Digits(other)}</small></a></li>
            """;
    }
}
