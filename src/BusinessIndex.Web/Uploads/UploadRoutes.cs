using BusinessIndex.Lists;
using BusinessIndex.Matching;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Candidates;
using BusinessIndex.Web.Framing;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace BusinessIndex.Web.Uploads;

/// <summary>Takes a list and gives it back matched: to a browser as a page with the file in it, to a program as the file.</summary>
internal static class UploadRoutes
{
    // One list at a time, on half the cores, leaves the searches the rest.
    private static readonly WorkQueue Lists = new("lists", AtOnce: 1, MostWaiting: 4, TimeSpan.FromSeconds(60));

    /// <summary>From the first byte to the last row, so that nobody keeps the turn for ever.</summary>
    private static readonly TimeSpan LongestTurn = TimeSpan.FromMinutes(3);

    private static readonly string Script = Assets.Read("match.js");

    public static IEnumerable<Route> All =>
        [
            new(Urls.Match, call => UploadPage.AnswerAsync(call, refusal: null)) { IsForPeople = true },
            new(Urls.MatchScript, call => call.TextAsync(Script, "text/javascript")),
            new(Urls.Match, AnswerAsync)
            {
                Method = "POST",
                Queue = Lists,
                MostBytes = Upload.MostPosted,
                IsForPeople = true,
            },
        ];

    private static async Task AnswerAsync(Call call)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(call.Cancel);
        deadline.CancelAfter(LongestTurn);
        try
        {
            await MatchAsync(call, await Upload.ReadAsync(call, deadline.Token), deadline.Token);
        }
        catch (BiException refusal) when (refusal.Fault is Fault.Usage or Fault.Refused)
        {
            // It may quote the list, so it must not go the way of failures, which are logged.
            await RefuseAsync(call, new RefusedException(StatusCodes.Status400BadRequest, refusal.Message));
        }
        catch (RefusedException refusal) when (refusal.Status == StatusCodes.Status413PayloadTooLarge)
        {
            await RefuseAsync(call, refusal);
        }
        catch (OperationCanceledException) when (!call.Cancel.IsCancellationRequested)
        {
            var why = $"The list took more than {LongestTurn.TotalMinutes} minutes. {Upload.TooLarge}";
            await RefuseAsync(call, new RefusedException(StatusCodes.Status408RequestTimeout, why));
        }
    }

    private static async Task MatchAsync(Call call, Upload upload, CancellationToken cancel)
    {
        using var list = await upload.OpenAsync(call.Workspace.Settings, cancel);
        await upload.RequireWithinLimitsAsync(list, cancel);
        var layout = await ListLayout.FindAsync(list, upload.Columns, cancel);
        var page = new MatchedPage(upload, list, layout);
        var matched = new MatchedList(list, layout, new Matcher(new IndexedCandidates(call.Served.Index)))
        {
            Threads = Math.Max(1, Environment.ProcessorCount / 2),
            OnMatch = page.Add,
        };
        using var file = new MemoryStream();
        await ListWriter.ToStream(file, upload.Format).WriteAsync(await matched.TableAsync(cancel), cancel);
        if (IsBrowser(call))
        {
            await page.AnswerAsync(call, matched, file.ToArray());
            return;
        }

        var attachment = new ContentDispositionHeaderValue("attachment");
        attachment.SetHttpFileName(upload.NameOfAnswer);
        await call.WaitInAsync(queue: null);
        call.Http.Response.Headers.ContentDisposition = attachment.ToString();
        call.Http.Response.ContentType = upload.Format.ContentType;
        await call.Http.Response.Body.WriteAsync(file.ToArray(), call.Cancel);
    }

    private static Task RefuseAsync(Call call, RefusedException refusal) =>
        IsBrowser(call)
            ? UploadPage.AnswerAsync(call, refusal)
            : call.JsonAsync(new { error = refusal.Message }, refusal.Status);

    private static bool IsBrowser(Call call) =>
        call.Http.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
}
