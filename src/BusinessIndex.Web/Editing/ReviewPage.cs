using System.Globalization;
using BusinessIndex.Journals;
using BusinessIndex.Linking;
using BusinessIndex.Reports;
using BusinessIndex.Reviewing;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Editing;

/// <summary>
/// One pair of records to rule on. The URL names either the pair, or a place in a list from which to show the first
/// that is still open. So a ruling leads back to the same URL, which then shows the next.
/// </summary>
internal sealed class ReviewPage(Desk desk, ReviewLists lists)
{
    private const string Question = "Are these one business?";
    private const string UsualReason = "Compared side by side.";
    private const string ReasonToUndo = "Undone while reviewing.";

    private readonly PairList _list = ReviewLists.Named(desk.Call.Query("list"));

    private string Here => desk.Call.Http.Request.Path + desk.Call.Http.Request.QueryString;

    public async Task ShowAsync()
    {
        var journal = await desk.ReadJournalAsync();
        var verdicts = new Verdicts(JournalRulings.In(journal));
        var last = journal
            .WaitingAfter(desk.Current.Release.JournalLines)
            .OfType<RulingLine>()
            .LastOrDefault(line => line.By == desk.Name);
        var pair = desk.Call.Query("one") is null ? NextPairAsync(verdicts, last) : NamedPairAsync(verdicts, last);
        var caveat = desk.Editor.WarnOfUnusedRulings();
        Html body = $"""
            <header class="plainly"><div class="lead"><h1>Review links</h1>
            <a href="{Urls.Journal}">{desk.Waiting(journal)}</a></div>
            {Html.If(caveat is not null, $"""<p class="todo warn">{caveat}</p>""")}{desk.Refusal}</header>
            {await pair}<script src="{Urls.ReviewScript}"></script>
            """;
        await desk.ShowAsync("Review links", body);
    }

    public Task SaveAsync() =>
        desk.SaveAsync(
            () => desk.Posted("line") is null ? RuleAsync() : JournalPage.WithdrawAsync(desk, ReasonToUndo),
            next: Here,
            _ => ShowAsync()
        );

    private static string UrlOf(PairList list, int from) => $"{Urls.Review}?list={list.Name}&from={from}";

    private static bool IsAbout(RulingLine line, RecordKey one, RecordKey other) =>
        (line.One, line.Other) == ($"{one}", $"{other}") || (line.One, line.Other) == ($"{other}", $"{one}");

    private int? NumberIn(string parameter) =>
        int.TryParse(desk.Call.Query(parameter), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private Task<RecordKey> FindAsync(string? typed) => desk.Editor.Records.FindAsync(typed ?? "");

    private async Task RuleAsync()
    {
        var why = string.IsNullOrWhiteSpace(desk.Posted("why")) ? UsualReason : desk.Posted("why");
        await desk.Editor.RuleAsync(Field("one"), Field("other"), Field("verdict"), desk.Because(why));

        string Field(string name) => desk.Posted(name) ?? "";
    }

    /// <param name="last">The editor's last ruling that no run has applied.</param>
    private async Task<Html> NamedPairAsync(Verdicts verdicts, RulingLine? last)
    {
        var one = await FindAsync(desk.Call.Query("one"));
        var other = await FindAsync(desk.Call.Query("other"));
        var sides = await SideBySide.ReadAsync(desk, one, other);
        var choices = verdicts.AreSame(one, other) is { } areSame
            ? PairForms.Settled(areSame)
            : PairForms.Choices(desk, one, other, Here, skipTo: null);
        var undo = last is not null && IsAbout(last, one, other) ? PairForms.UndoRuling(desk, last, Here) : Html.None;
        return Blocks.Section("pair", Question, Html.Join(sides.Render(sides.Evidence), choices, undo));
    }

    private async Task<Html> NextPairAsync(Verdicts verdicts, RulingLine? last)
    {
        var pairs = await lists.ReadAsync(desk, _list);
        var from = NumberIn("from") ?? 0;
        var open = Enumerable
            .Range(0, pairs.Count)
            .Where(at => verdicts.AreSame(pairs[at].One, pairs[at].Other) is null)
            .ToList();
        var ahead = open.FindAll(at => at >= from);
        if (ahead is not [var place, ..])
        {
            var skipped = Figures.Count(open.Count, "pair");
            Html again = $"""<p><a href="{UrlOf(_list, from: 0)}">Go back to the {skipped} that you skipped</a></p>""";
            var ending = Html.Join(Html.If(open.Count > 0, again), Undo(pairs, last));
            return Html.Join(Tabs(), Blocks.Section("pair", "No pair is left in this list", ending));
        }

        var (one, other, reasons) = pairs[place];
        var sides = await SideBySide.ReadAsync(desk, one, other);
        var limit = pairs.Count == ReviewPairs.Most ? $" The list stops at {Figures.Count(pairs.Count)}." : "";
        var body = Html.Join(
            Blocks.Note($"{Figures.Count(ahead.Count, "pair")} to go, the largest businesses first.{limit}"),
            sides.Render(reasons),
            PairForms.Choices(desk, one, other, UrlOf(_list, place), $"{UrlOf(_list, place + 1)}&skipped={place}"),
            Undo(pairs, last)
        );
        return Html.Join(Tabs(), Blocks.Section("pair", Question, body));
    }

    private Html Tabs()
    {
        Html current = $" aria-current=\"page\"";
        var tabs = Html.Each(ReviewLists.All, list =>
            $"""<a href="{UrlOf(list, from: 0)}"{Html.If(list == _list, current)}>{list.Title}</a>"""
        );
        return $"""<nav class="tabs" aria-label="Lists of pairs">{tabs}</nav>""";
    }

    /// <summary>Takes back the skip that led here, or else the editor's last ruling, and shows its pair again.</summary>
    private Html Undo(List<ReviewPair> pairs, RulingLine? last)
    {
        if (NumberIn("skipped") is { } skipped)
        {
            return PairForms.UndoSkip(UrlOf(_list, skipped));
        }

        var place = last is null ? -1 : pairs.FindIndex(pair => IsAbout(last, pair.One, pair.Other));
        return place < 0 ? Html.None : PairForms.UndoRuling(desk, last!, UrlOf(_list, place));
    }
}
