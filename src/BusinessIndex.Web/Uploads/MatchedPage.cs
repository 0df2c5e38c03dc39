using BusinessIndex.Lists;
using BusinessIndex.Matching;
using BusinessIndex.Reports;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Pages;

namespace BusinessIndex.Web.Uploads;

/// <summary>How a list was read and matched. The file to take away is in the page itself, so the server keeps nothing.</summary>
internal sealed class MatchedPage(Upload upload, ListReader list, ListLayout layout)
{
    private const int RowsShown = 10;
    private const int CandidatesShown = 3;

    private readonly Dictionary<MatchVerdict, List<Html[]>> _shown = Enum.GetValues<MatchVerdict>()
        .ToDictionary(verdict => verdict, _ => new List<Html[]>());

    public static Html Tag(MatchVerdict verdict) =>
        verdict switch
        {
            MatchVerdict.Match => $"""<span class="tag good">match</span>""",
            MatchVerdict.Possible => $"""<span class="tag warn">possible</span>""",
            _ => (Html)$"""<span class="tag">none</span>""",
        };

    public void Add(ListRow row, Match match)
    {
        if (_shown[match.Verdict] is { Count: < RowsShown } rows)
        {
            var count = match.Verdict switch
            {
                MatchVerdict.Match => 1,
                MatchVerdict.Possible => CandidatesShown,
                _ => 0,
            };
            var (name, rest) = layout.Quote(row);
            Html own = Blocks.Label(name, $"Row {row.Line}{(rest == "" ? "" : " · ")}{rest}");
            Html why = $"{Blocks.Capital(match.Why)}";
            rows.Add(count == 0 ? [own, why] : [own, Html.Each(match.Chances.Take(count), Business), why]);
        }
    }

    public Task AnswerAsync(Call call, MatchedList matched, byte[] file)
    {
        var title =
            $"{Figures.Count(matched.Count(MatchVerdict.Match))} of {Figures.Count(list.RowCount, "row")} matched";
        var type = upload.Format.ContentType.Split(';')[0];
        Html body = $"""
            <header class="plainly"><p class="eyebrow">{list.Name}</p><h1>{title}</h1>
            <p>The file has all your rows and columns, with the answers on the right. Download it now: the server has not kept it.</p>
            <p class="send after"><a id="download" class="button chief" download="{upload.NameOfAnswer}"
              href="data:{type};base64,{Convert.ToBase64String(file)}">Download the matched list</a>
            <a class="button" href="{Urls.Match}">Match another</a></p></header>
            <dl id="headlines"><div><dt>Rows</dt><dd>{Blocks.Label(
                Figures.Count(list.RowCount),
                "in your list"
            )}</dd></div>
            {Headline(matched, MatchVerdict.Match, "Match", "found")}{Headline(
                matched,
                MatchVerdict.Possible,
                "Possible",
                "for you to look at"
            )}
            {Headline(matched, MatchVerdict.None, "None", "not found")}</dl>
            {Reading()}
            {Rows(matched, MatchVerdict.Match, "Matches", ["Your row", "Business", "Why"])}
            {Rows(matched, MatchVerdict.Possible, "Possible matches", ["Your row", "Candidates", "Why"])}
            {Rows(matched, MatchVerdict.None, "Not found", ["Your row", "Why"])}
            """;
        return Frame.AnswerAsync(call, title, body);
    }

    private static Html Headline(MatchedList matched, MatchVerdict verdict, string name, string note) =>
        $"<div><dt>{name}</dt><dd>{Blocks.Label(Figures.Count(matched.Count(verdict)), note)}</dd></div>";

    // A new tab, since leaving this page would lose the file.
    private static Html Business(Chance chance)
    {
        var business = chance.Business;
        return $"""
            <p><a href="{Urls.Business(business.Ubrn)}" target="_blank">{Wording.Name(business.Name)}</a>
            <small>{business.Description} · {Figures.Percent((double)chance.Rounded)} likely</small></p>
            """;
    }

    private Html Reading()
    {
        var uses = Html.Each(layout.Uses, use =>
            $"<dt>{Blocks.Capital(use.Key)}</dt><dd>{(use.Value is [] ? "no column" : string.Join(", ", use.Value))}</dd>"
        );
        var warnings = Html.Each(list.Warnings, warning => $"""<p class="todo warn">{warning}</p>""");
        Html body = $"""
            <dl>{uses}</dl>{warnings}
            <p class="after"><small>If a column is the wrong one, <a href="{Urls.Match}">match the list again</a> and choose the columns yourself.</small></p>
            """;
        return Blocks.Section("details", "The columns that were used", body);
    }

    private Html Rows(MatchedList matched, MatchVerdict verdict, string title, string[] headings)
    {
        var (all, shown) = (matched.Count(verdict), _shown[verdict]);
        var caption =
            all > shown.Count
                ? $"The first {shown.Count} of {Figures.Count(all)}. The file has them all."
                : Figures.Count(all, "row");
        return Html.If(
            all > 0,
            Blocks.Section(
                $"{verdict}".ToLowerInvariant(),
                title,
                Blocks.Table("words stack matched", caption, headings, shown)
            )
        );
    }
}
