using System.Globalization;
using BusinessIndex.Journals;
using BusinessIndex.Reports;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Pages;

namespace BusinessIndex.Web.Editing;

/// <summary>The journal, newest first, with a way to withdraw each line.</summary>
internal static class JournalPage
{
    private const int PageSize = 50;

    public static async Task ShowAsync(Desk desk)
    {
        var journal = await desk.ReadJournalAsync();
        var paging = Paging.Of(desk.Call, PageSize, journal.Count);
        var items = Html.Each(journal.Lines.Reverse().Skip(paging.Offset).Take(PageSize), Item);
        Html lines = $"""
            {paging.Extent(journal.Count)}<ul class="hits">{items}</ul>{paging.Links(journal.Count, UrlOf)}
            """;
        Html body = $"""
            <header class="plainly"><h1>Journal</h1>
            <p>Corrections and rulings last until they are withdrawn.
            <b>{desk.Waiting(journal)}</b></p>{desk.Refusal}</header>
            {Html.If(journal.Count > 0, Blocks.Section("lines", "Its lines, newest first", lines))}
            """;
        await desk.ShowAsync("Journal", body);

        Html Item(JournalLine line)
        {
            var listed = journal.List(line, desk.Current.Release.JournalLines);
            var mayBeWithdrawn = line is Correction or RulingLine && listed.State != ListedLine.Withdrawn;
            var url = journal.SubjectOf(line) switch
            {
                Correction correction => Urls.Business(correction.Ubrn),
                RulingLine ruling => Urls.Pair(ruling.One, ruling.Other),
                _ => null,
            };
            var form = Html.If(mayBeWithdrawn, WithdrawalForm(desk, line, UrlOf(paging.Number)));
            return $"<li>{JournalLines.Render(listed, url)}{form}</li>";
        }
    }

    public static Task WithdrawAsync(Desk desk) =>
        desk.SaveAsync(() => WithdrawAsync(desk, desk.Posted("why")), Urls.Journal, ShowAsync);

    /// <summary>Withdraws the line that a form names.</summary>
    public static Task WithdrawAsync(Desk desk, string? why) =>
        int.TryParse(desk.Posted("line"), CultureInfo.InvariantCulture, out var number)
            ? desk.Editor.WithdrawAsync(number, desk.Because(why))
            : throw BiException.Usage("The form names no line.");

    private static string UrlOf(int page) => $"{Urls.Journal}?{Paging.Parameter}={page}";

    private static Html WithdrawalForm(Desk desk, JournalLine line, string url)
    {
        var id = $"why-{line.Number}";
        return $"""
            <details class="aside"><summary>Withdraw line {line.Number}</summary>
            <form method="post" action="{url}">{desk.Token}{Desk.Hidden("line", $"{line.Number}")}
            <label for="{id}">Why?</label>
            <div class="box"><input id="{id}" name="why" required {Desk.ReasonLimit}><button>Withdraw</button></div>
            </form></details>
            """;
    }
}
