using BusinessIndex.Configuration;
using BusinessIndex.Journaling;
using BusinessIndex.Journals;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Guarding;
using BusinessIndex.Web.Pages;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Editing;

/// <summary>One request of an editor's: the journal, what they posted, and what was wrong with it.</summary>
/// <param name="current">The lake's, which the index may not have reached yet.</param>
internal sealed class Desk(Call call, CurrentRelease current, IFormCollection form)
{
    private const string TokenField = "token";

    private BiException? _refusal;

    /// <summary>The attribute for a box that takes a reason.</summary>
    public static Html ReasonLimit => $"maxlength=\"{Wording.Digits(Author.LongestReason)}\"";

    public Call Call => call;

    public CurrentRelease Current => current;

    public string Name => call.Visitor!.Name!;

    public JournalEditor Editor { get; } = new(call.Served.Shelf, current, call.Cancel);

    /// <summary>Every form must carry this.</summary>
    public Html Token => Hidden(TokenField, call.Visitor!.FormToken);

    /// <summary>Why what was posted was not saved; nothing if it was.</summary>
    public Html Refusal =>
        Html.If(_refusal is not null, $"""<p class="todo bad" role="alert">Not saved. {_refusal?.Message}</p>""");

    public static Html Hidden(string name, string? value) => $"""<input type="hidden" name="{name}" value="{value}">""";

    /// <summary>Lets only an editor through, and only with a form that this server gave them.</summary>
    public static async Task AnswerAsync(Call call, Func<Desk, Task> answer)
    {
        var isPost = HttpMethods.IsPost(call.Http.Request.Method);
        if (!call.Workspace.Settings.Has(ServeSettings.Editors))
        {
            throw Forbidden("Read-only", "This server only reads. Its operator can name editors in serve.editors.");
        }

        if (!call.Visitor!.IsEditor)
        {
            await SignInPage.RefuseAsync(call, Forbidden("Sign in", "The readers' key cannot be used to edit."));
            return;
        }

        var form = isPost ? await call.FormAsync(call.Cancel) : FormCollection.Empty;
        if (isPost && call.Visitor.FormToken is { } token && !KeyGuard.AreEqual(token, form[TokenField].ToString()))
        {
            throw Forbidden(
                "Not saved",
                "That form is from another site, or from before you last signed in. Open the page again."
            );
        }

        var current = await ReleaseCatalog.CurrentAsync(call.Served.Lake, call.Cancel);
        call.SayRelease(current.Release.RunId);
        await answer(new Desk(call, current, form));
    }

    /// <summary>Null if the form has no such field.</summary>
    public string? Posted(string name) => form[name].FirstOrDefault();

    public Author Because(string? why) => new(Name, DateTimeOffset.UtcNow, why ?? "");

    public async Task<Journal> ReadJournalAsync() => (await Editor.File.ReadAsync()).Journal;

    /// <summary>Writes and goes on to another page, or shows the form again with what was wrong.</summary>
    public async Task SaveAsync(Func<Task> write, string next, Func<Desk, Task> showAgain)
    {
        try
        {
            await write();
            call.Redirect(next);
        }
        catch (BiException refusal) when (refusal.Fault is Fault.Usage or Fault.Refused)
        {
            _refusal = refusal;
            await showAgain(this);
        }
        catch (Exception error) when (error is BiException or IOException or UnauthorizedAccessException)
        {
            var why = Settings.WithoutSecrets(error.Message);
            throw new RefusedException(StatusCodes.Status503ServiceUnavailable, $"The journal cannot be written. {why}")
            {
                Title = "Not saved",
            };
        }
    }

    public Task ShowAsync(string title, Html body) =>
        Frame.AnswerAsync(
            call,
            title,
            body,
            _refusal is null ? StatusCodes.Status200OK : StatusCodes.Status400BadRequest
        );

    public string Waiting(Journal journal) => journal.DescribeWaiting(current.Release.JournalLines);

    private static RefusedException Forbidden(string title, string why) =>
        new(StatusCodes.Status403Forbidden, why) { Title = title };
}
