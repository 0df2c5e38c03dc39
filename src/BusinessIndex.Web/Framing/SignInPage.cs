using BusinessIndex.Configuration;
using BusinessIndex.Reports;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Guarding;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Framing;

/// <summary>Asks a person for the key, and then takes them where they were going.</summary>
internal static class SignInPage
{
    public static Task AskAsync(Call call)
    {
        var wasSaving = HttpMethods.IsPost(call.Http.Request.Method) && call.Http.Request.Path != Urls.SignOut;
        return AskAsync(call, WantedBy(call), wasSaving ? "You are not signed in, so nothing was saved." : null);
    }

    /// <summary>For a reader, who may have an editor's key too.</summary>
    public static Task OfferAsync(Call call)
    {
        var next = Local(call.Query("next") ?? "");
        if (call.Workspace.Settings.Has(ServeSettings.Editors) && !call.Visitor!.IsEditor)
        {
            return AskAsync(call, next, problem: null, StatusCodes.Status200OK);
        }

        call.Redirect(next);
        return Task.CompletedTask;
    }

    /// <summary>For someone who has not signed in, and so must not see the frame of the other pages.</summary>
    public static Task RefuseAsync(Call call, RefusedException refusal) =>
        AskAsync(call, WantedBy(call), refusal.Message, refusal.Status);

    public static async Task SignInAsync(Call call, KeyGuard guard)
    {
        var form = await call.FormAsync(call.Cancel);
        var next = Local(form["next"].ToString());
        if (guard.SignIn(call.Http, form["key"].ToString()))
        {
            call.Redirect(next);
        }
        else
        {
            await AskAsync(call, next, "That is not the key.");
        }
    }

    public static Task SignOutAsync(Call call, KeyGuard guard)
    {
        guard.SignOut(call.Http);
        call.Redirect(Urls.Home);
        return Task.CompletedTask;
    }

    private static string WantedBy(Call call) => call.Http.Request.Path + call.Http.Request.QueryString;

    // Browsers take // and /\ for the start of another site's address.
    private static string Local(string url)
    {
        var isLocal = url is ['/', not ('/' or '\\'), ..] && url.All(c => c is > ' ' and <= '~');
        return isLocal && url is not (Urls.SignIn or Urls.SignOut) ? url : Urls.Home;
    }

    private static Task AskAsync(
        Call call,
        string next,
        string? problem,
        int status = StatusCodes.Status401Unauthorized
    )
    {
        Html wrong = $"""<p class="todo bad" role="alert">{problem}</p>""";
        var request =
            call.Visitor is null && call.Workspace.Settings.Has(ServeSettings.ApiKey)
                ? "The register is confidential. Give the key that its operator gave you."
                : "To correct a business or rule on links, give the editor's key that the operator gave you.";
        Html body = $"""
            <header class="plainly narrow"><p class="eyebrow">Business Index</p><h1>Sign in</h1>
            <form method="post" action="{Urls.SignIn}"><input type="hidden" name="next" value="{next}">
            <label for="key">{request}</label>
            <div class="box"><input id="key" name="key" type="password" autocomplete="current-password"
              required autofocus>
            <button>Sign in</button></div></form>{Html.If(problem is not null, wrong)}</header>
            """;
        return Frame.AnswerStrangerAsync(call, "Sign in", body, status);
    }
}
