using System.Globalization;
using BusinessIndex.Journaling;
using BusinessIndex.Journals;
using BusinessIndex.Linking;
using BusinessIndex.Reports;
using BusinessIndex.Reviewing;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Pages;

namespace BusinessIndex.Web.Editing;

/// <summary>
/// One pair of records to rule on: the one that the URL names, or else a list's first that is still open from a place in it.
/// So a ruling leads back to the same URL, which then shows the next pair.
/// </summary>
internal sealed class ReviewPage(Desk desk, ReviewLists lists)
{
    private const string UsualReason = "Compared side by side.";

    private readonly PairList _list = ReviewLists.All.Find(list => list.Name == desk.Call.Query("list"))
        ?? ReviewLists.All[0];
    private readonly int _from = NumberIn(desk, "from") ?? 0;

    private string Here => desk.Call.Http.Request.Path + desk.Call.Http.Request.QueryString;

    public async Task ShowAsync()
    {
        var journal = await desk.ReadJournalAsync();
        var verdicts = new Verdicts(JournalRulings.In(journal));
        var last = journal
            .WaitingAfter(desk.Current.Release.JournalLines)
            .OfType<RulingLine>()
            .LastOrDefault(line => line.By == desk.Name);
        var pair = desk.Call.Query("one") is { } one
            ? await NamedPairAsync(one, desk.Call.Query("other") ?? "", verdicts, last)
            : await NextPairAsync(verdicts, last);
        var caveat = desk.Editor.WarnOfUnusedRulings();
        Html body = $"""
            <header class="plainly"><div class="lead"><h1>Review links</h1><a href="{Urls.Journal}">{desk.Waiting(
                journal
            )}</a></div>
            {Html.If(caveat is not null, $"""<p class="todo warn">{caveat}</p>""")}{desk.Refusal}</header>{pair}
            <script src="{Urls.ReviewScript}"></script>
            """;
        await desk.ShowAsync("Review links", body);
    }

    public Task SaveAsync() =>
        desk.SaveAsync(
            () =>
                desk.Posted("line") is null ? RuleAsync() : JournalPage.WithdrawAsync(desk, "Undone while reviewing."),
            Here,
            _ => ShowAsync()
        );

    private static int? NumberIn(Desk desk, string parameter) =>
        int.TryParse(desk.Call.Query(parameter), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private static string UrlOf(PairList list, int from) => $"{Urls.Review}?list={list.Name}&from={from}";

    private static Html Key(string key) => $"""<kbd aria-hidden="true" hidden>{key}</kbd>""";

    private static bool IsAbout(RulingLine line, RecordKey one, RecordKey other) =>
        (line.One, line.Other) == ($"{one}", $"{other}") || (line.One, line.Other) == ($"{other}", $"{one}");

    private async Task RuleAsync()
    {
        var one = await desk.Editor.Records.FindAsync(desk.Posted("one") ?? "");
        var other = await desk.Editor.Records.FindAsync(desk.Posted("other") ?? "");
        var why = desk.Posted("why") is { } typed && !string.IsNullOrWhiteSpace(typed) ? typed : UsualReason;
        await desk.Editor.RuleAsync(one, other, desk.Posted("verdict") ?? "", desk.Because(why));
    }

    private async Task<Html> NamedPairAsync(string typedOne, string typedOther, Verdicts verdicts, RulingLine? last)
    {
        var one = await desk.Editor.Records.FindAsync(typedOne);
        var other = await desk.Editor.Records.FindAsync(typedOther);
        var sides = await SideBySide.ReadAsync(desk, one, other);
        var undo = last is not null && IsAbout(last, one, other) ? Undo(last, Here) : Html.None;
        Html choices = verdicts.AreSame(one, other) is { } areSame
            ? (Html)
                $"""<p class="todo good" role="status">By the journal's rulings, these are <b>{(areSame ? "the same" : "different")}</b>. To change that, withdraw the ruling.</p>"""
            : Choices(one, other, Here, skip: Html.None);
        return Blocks.Section(
            "pair",
            "Are these one business?",
            $"{Standing(sides, sides.Evidence)}{sides.Render()}{choices}{undo}"
        );
    }

    private async Task<Html> NextPairAsync(Verdicts verdicts, RulingLine? last)
    {
        var pairs = await lists.ReadAsync(desk, _list);
        var open = Enumerable
            .Range(0, pairs.Count)
            .Where(at => verdicts.AreSame(pairs[at].One, pairs[at].Other) is null)
            .ToList();
        var tabs = Html.Each(ReviewLists.All, list =>
            $"""<a href="{UrlOf(list, from: 0)}"{Html.If(list == _list, $" aria-current=\"page\"")}>{list.Title}</a>"""
        );
        Html menu = $"""<nav class="tabs" aria-label="Lists of pairs">{tabs}</nav>""";
        var undo = UndoIn(pairs, last);
        var skipped = open.Count(at => at < _from);
        if (skipped == open.Count)
        {
            Html again =
                $"""<p><a href="{UrlOf(_list, from: 0)}">Go back to the {Figures.Count(skipped, "pair")} that you skipped</a></p>""";
            return $"{menu}{Blocks.Section("pair", "No pair is left in this list", $"{Html.If(skipped > 0, again)}{undo}")}";
        }

        var place = open[skipped];
        var (one, other, reasons) = pairs[place];
        var sides = await SideBySide.ReadAsync(desk, one, other);
        Html skip =
            $"""<a class="button" href="{UrlOf(_list, place + 1)}&amp;skipped={Wording.Digits(place)}" aria-keyshortcuts="K">Skip {Key("K")}</a>""";
        Html body = $"""
            <p class="note">{Figures.Count(open.Count - skipped, "pair")} to go{(
                pairs.Count == ReviewPairs.Most ? " in this list, which is cut short" : ""
            )}, the largest businesses first.</p>
            {Standing(sides, reasons)}{sides.Render()}{Choices(one, other, UrlOf(_list, place), skip)}{undo}
            """;
        return $"{menu}{Blocks.Section("pair", "Are these one business?", body)}";
    }

    private static Html Standing(SideBySide sides, string? reasons) =>
        $"""
            <p class="reasons">Today they are <b>{(sides.AreOneBusiness ? "one business" : "apart")}</b>.
            {Html.If(reasons is not null, $"The linker's reasons: {reasons}.")}</p>
            """;

    private Html Choices(RecordKey one, RecordKey other, string url, Html skip) =>
        $"""
            <form method="post" action="{url}" class="fields after">{desk.Token}{Desk.Hidden(
                "one",
                $"{one}"
            )}{Desk.Hidden("other", $"{other}")}
            <label class="whole">Why, if there is more to say
            <textarea name="why" rows="1" maxlength="{Wording.Digits(Author.LongestReason)}">{desk.Posted(
                "why"
            )}</textarea></label>
            <div class="verdicts whole"><button name="verdict" value="same" aria-keyshortcuts="S">Same {Key(
                "S"
            )}</button>
            <button name="verdict" value="different" aria-keyshortcuts="D">Different {Key(
                "D"
            )}</button>{skip}</div></form>
            """;

    /// <summary>Takes back the skip that led here, or else the editor's last ruling, and shows its pair again.</summary>
    private Html UndoIn(List<ReviewPair> pairs, RulingLine? last)
    {
        if (NumberIn(desk, "skipped") is { } skipped)
        {
            return $"""<p class="undo"><a class="button" href="{UrlOf(_list, skipped)}" aria-keyshortcuts="U">Undo {Key("U")}</a> You skipped a pair.</p>""";
        }

        var place = last is null ? -1 : pairs.FindIndex(pair => IsAbout(last, pair.One, pair.Other));
        return place < 0 ? Html.None : Undo(last!, UrlOf(_list, place));
    }

    private Html Undo(RulingLine line, string url) =>
        $"""
            <form method="post" action="{url}" class="undo">{desk.Token}{Desk.Hidden("line", $"{line.Number}")}
            <button class="slight" aria-keyshortcuts="U">Undo {Key("U")}</button>
            <span>You ruled that {line.Describe()}.</span></form>
            """;
}
