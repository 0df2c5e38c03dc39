using BusinessIndex.Reports;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Guarding;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Framing;

/// <summary>Asks a person for the key, and then takes them where they were going.</summary>
internal static class SignInPage
{
    public static Task AskAsync(Call call) => AskAsync(call, WantedBy(call), problem: null);

    /// <summary>For someone who has not signed in, and so must not see the frame of the other pages.</summary>
    public static Task RefuseAsync(Call call, RefusedException refusal) =>
        AskAsync(call, WantedBy(call), refusal.Message, refusal.Status);

    public static async Task SignInAsync(Call call, KeyGuard guard)
    {
        var form = await FormOfAsync(call);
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

    private static async Task<IFormCollection> FormOfAsync(Call call)
    {
        var request = call.Http.Request;
        try
        {
            return request.HasFormContentType ? await request.ReadFormAsync(call.Cancel) : FormCollection.Empty;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return FormCollection.Empty;
        }
    }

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
        Html body = $"""
            <header class="plainly narrow"><p class="eyebrow">Business Index</p><h1>Sign in</h1>
            <form method="post" action="{Urls.SignIn}"><input type="hidden" name="next" value="{next}">
            <label for="key">The register is confidential. Give the key that its operator gave you.</label>
            <div class="box"><input id="key" name="key" type="password" autocomplete="current-password"
              required autofocus>
            <button>Sign in</button></div></form>{Html.If(problem is not null, wrong)}</header>
            """;
        return Frame.AnswerStrangerAsync(call, "Sign in", body, status);
    }
}
