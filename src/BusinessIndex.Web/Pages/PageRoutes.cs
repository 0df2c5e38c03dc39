using BusinessIndex.Views;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Guarding;

namespace BusinessIndex.Web.Pages;

internal static class PageRoutes
{
    private static readonly string Script = Assets.Read("page.js");

    public static IEnumerable<Route> All(KeyGuard guard)
    {
        Route[] routes =
        [
            new(Urls.Home, SearchPage.AnswerAsync) { Queue = WorkQueue.Searches },
            new(Urls.Csv, ResultsFile.AsCsvAsync) { Queue = WorkQueue.Searches },
            new(Urls.Workbook, ResultsFile.AsWorkbookAsync) { Queue = WorkQueue.Searches },
            new("/business/{ubrn}", BusinessPage.AnswerAsync) { Queue = WorkQueue.LakeReads },
            new(Urls.Months, Querying(MonthsPage.AnswerAsync)) { Queue = WorkQueue.LakeReads },
            new(Urls.Months + "/{run}/report", RunReportPage.AnswerAsync) { Queue = WorkQueue.LakeReads },
            new(Urls.Months + "/{run}/{kind?}", Querying(RunPage.AnswerAsync)) { Queue = WorkQueue.LakeReads },
            new(Urls.Statistics, Querying(StatisticsPage.AnswerAsync)) { Queue = WorkQueue.Tables },
            new(Urls.Statistics + "/table.{format}", Querying(StatisticsPage.DownloadAsync))
            {
                Queue = WorkQueue.Tables,
            },
            new(Urls.Cell, Querying(CellPage.AnswerAsync)) { Queue = WorkQueue.Tables },
            new(Urls.Cell + ".{format}", Querying(CellPage.DownloadAsync)) { Queue = WorkQueue.Tables },
            new(Urls.Docs, DocsPage.AnswerAsync) { Queue = WorkQueue.Searches },
            new(Urls.Script, call => call.TextAsync(Script, "text/javascript")),
            new(Urls.SignIn, SignInPage.OfferAsync),
            new(Urls.SignIn, call => SignInPage.SignInAsync(call, guard)) { Method = "POST", IsOpen = true },
            new(Urls.SignOut, call => SignInPage.SignOutAsync(call, guard)) { Method = "POST" },
            new("/{**other}", _ => throw RefusedException.NotFound("There is no such page.")),
        ];
        return routes.Select(route => route with { IsForPeople = true });
    }

    private static Func<Call, Task> Querying(Func<Call, LakeDatabase, Task> answer) =>
        call => call.QueryAsync(database => answer(call, database));
}
