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
            new(Urls.Home, SearchPage.AnswerAsync),
            new(Urls.Csv, ResultsCsv.AnswerAsync),
            new("/business/{ubrn}", BusinessPage.AnswerAsync),
            new(Urls.Months, MonthsPage.AnswerAsync),
            new(Urls.Months + "/{run}/report", RunReportPage.AnswerAsync),
            new(Urls.Months + "/{run}/{kind?}", RunPage.AnswerAsync),
            new(Urls.Docs, DocsPage.AnswerAsync),
            new(Urls.Script, call => call.TextAsync(Script, "text/javascript")),
            new(Urls.SignIn, GoHome),
            new(Urls.SignIn, call => SignInPage.SignInAsync(call, guard)) { Method = "POST", IsOpen = true },
            new(Urls.SignOut, SignInPage.SignOutAsync) { Method = "POST" },
            new("/{**other}", _ => throw RefusedException.NotFound("There is no such page.")),
        ];
        return routes.Select(route => route with { IsForPeople = true });
    }

    private static Task GoHome(Call call)
    {
        call.Redirect(Urls.Home);
        return Task.CompletedTask;
    }
}
