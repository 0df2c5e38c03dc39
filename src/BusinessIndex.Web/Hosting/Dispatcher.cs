using System.Diagnostics;
using BusinessIndex.Configuration;
using BusinessIndex.Runs;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Guarding;
using BusinessIndex.Web.Syntax;
using BusinessIndex.Web.Watching;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace BusinessIndex.Web.Hosting;

/// <summary>What every route shares: the key, a turn, one release, and an answer in words for any failure.</summary>
internal sealed class Dispatcher(
    Workspace workspace,
    ReleaseWatcher watcher,
    KeyGuard guard,
    Admission admission,
    ServerLog log
)
{
    private readonly bool _logsRequests = workspace.Settings.Get(ServeSettings.LogRequests);
    private string? _lastFailure;

    public async Task DispatchAsync(Route route, HttpContext http)
    {
        var started = Stopwatch.GetTimestamp();
        route = route.Instead?.Invoke(http.Request) ?? route;
        using var call = new Call(http, workspace, watcher, admission.WaitForTurnAsync);
        try
        {
            call.Visitor = route.IsOpen ? null : guard.Admit(http, route.IsForEditors, route.TakesKeyInAddress);
            await (route.IsOpen || call.Visitor is not null ? AnswerAsync(route, call) : AskForKeyAsync(route, call));
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to hear of it.
        }
        catch (Exception error)
        {
            await RefuseAsync(route, call, RefusalOf(route, error));
        }

        if (_logsRequests)
        {
            var elapsed = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
            log.Say($"{route.Method} {route.Pattern} {http.Response.StatusCode} {elapsed:0} ms");
        }
    }

    private static async Task AnswerAsync(Route route, Call call)
    {
        call.SayRelease(call.IsReady && !route.IsOpen ? call.Served.Release.RunId : null);
        BoundBody(route, call.Http);
        await call.WaitInAsync(route.Queue);
        await route.Answer(call);
    }

    /// <summary>A body that says it is too long is refused before it waits for a turn.</summary>
    private static void BoundBody(Route route, HttpContext http)
    {
        if (route.MostBytes is not { } most)
        {
            return;
        }

        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = most;
        if (http.Request.ContentLength > most)
        {
            throw TooLarge(most);
        }
    }

    private static RefusedException TooLarge(int most) =>
        new(
            StatusCodes.Status413PayloadTooLarge,
            $"At most {Figures.Bytes(most)} can be sent here at a time. Send it in parts."
        )
        {
            Title = "That is too large",
        };

    private static Task AskForKeyAsync(Route route, Call call)
    {
        call.Http.Response.Headers.WWWAuthenticate = "Bearer";
        if (route.IsForPeople)
        {
            return SignInPage.AskAsync(call);
        }

        var otherWay = route.TakesKeyInAddress ? $"as the parameter '{KeyGuard.Parameter}'" : "as a bearer token";
        var error = $"Send the key in the {KeyGuard.Header} header, or {otherWay}.";
        return call.JsonAsync(new { error }, StatusCodes.Status401Unauthorized);
    }

    private static Task RefuseAsync(Route route, Call call, RefusedException refusal)
    {
        if (call.Http.Response.HasStarted)
        {
            // Half an answer must not pass for a whole one.
            call.Http.Abort();
            return Task.CompletedTask;
        }

        if (refusal.RetryAfter is { } pause)
        {
            call.Http.Response.Headers.RetryAfter = $"{pause.TotalSeconds:0}";
        }

        if (!route.IsForPeople)
        {
            return call.JsonAsync(new { error = refusal.Message }, refusal.Status);
        }

        return call.Visitor is null ? SignInPage.RefuseAsync(call, refusal) : ErrorPage.AnswerAsync(call, refusal);
    }

    private RefusedException RefusalOf(Route route, Exception error)
    {
        switch (error)
        {
            case RefusedException refusal:
                return refusal;
            case BadQueryException:
                return new RefusedException(StatusCodes.Status400BadRequest, error.Message);
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }
                when route.MostBytes is { } most:
                return TooLarge(most);
            case BadHttpRequestException unreadable:
                return new RefusedException(unreadable.StatusCode, "The request cannot be read.");
            case BiException { Fault: Fault.Usage }:
                return RefusedException.NotFound(error.Message);
            case BiException:
                var why = Settings.WithoutSecrets(error.Message);
                Report(why);
                return new RefusedException(StatusCodes.Status503ServiceUnavailable, why);
            default:
                // Its message may quote the request.
                Report($"{route.Pattern} failed with {error.GetType().Name} {error.StackTrace?.Trim()}");
                var apology =
                    "The server could not answer. Check the lake with 'bi verify'; the server's log says more.";
                return new RefusedException(StatusCodes.Status500InternalServerError, apology);
        }
    }

    private void Report(string failure)
    {
        if (Interlocked.Exchange(ref _lastFailure, failure) != failure)
        {
            log.Warn(failure);
        }
    }
}
