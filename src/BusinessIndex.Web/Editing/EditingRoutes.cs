using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Editing;

/// <summary>The only routes that write. Each form is posted to its own page, so signing in again leads back to it.</summary>
internal static class EditingRoutes
{
    // Writers would only make each other read the journal again.
    private static readonly WorkQueue Writes = new(
        "writes to the journal",
        AtOnce: 1,
        MostWaiting: 64,
        TimeSpan.FromSeconds(30)
    );

    private static readonly string Script = Assets.Read("review.js");

    public static IEnumerable<Route> All(ReviewLists lists) =>
        [
            new(Urls.ReviewScript, call => call.TextAsync(Script, "text/javascript")),
            .. Form(
                Urls.Review,
                desk => new ReviewPage(desk, lists).ShowAsync(),
                desk => new ReviewPage(desk, lists).SaveAsync()
            ),
            .. Form(Urls.Journal, JournalPage.ShowAsync, JournalPage.WithdrawAsync),
            .. Form("/business/{ubrn}/correct", CorrectionPage.ShowAsync, CorrectionPage.SaveAsync),
        ];

    private static IEnumerable<Route> Form(string pattern, Func<Desk, Task> show, Func<Desk, Task> save)
    {
        Route[] routes =
        [
            new(pattern, call => Desk.AnswerAsync(call, show)) { Queue = WorkQueue.LakeReads },
            new(pattern, call => Desk.AnswerAsync(call, save)) { Method = "POST", Queue = Writes },
        ];
        return routes.Select(route => route with { IsForPeople = true, IsForEditors = true });
    }
}
