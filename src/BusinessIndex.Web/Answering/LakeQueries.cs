using BusinessIndex.Lists;
using BusinessIndex.Releases;
using BusinessIndex.Views;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Answering;

/// <summary>Answers that come from SQL over the lake, and not from the index.</summary>
internal static class LakeQueries
{
    /// <summary>It sees the lake's current release, which the index may not have reached yet.</summary>
    public static async Task QueryAsync(this Call call, Func<LakeDatabase, Task> answer)
    {
        using var deadline = call.LongestAnswer();
        var current = await ReleaseCatalog.CurrentAsync(call.Served.Lake, call.Cancel);
        using var database = new LakeDatabase(call.Served.Tables, current, deadline.Token);
        database.Execute($"SET threads = {Math.Max(1, Environment.ProcessorCount / 2)}");
        call.SayRelease(current.Release.RunId);
        try
        {
            await answer(database);
        }
        catch (OperationCanceledException) when (!call.Cancel.IsCancellationRequested)
        {
            throw new RefusedException(
                StatusCodes.Status503ServiceUnavailable,
                "That takes too long here. Ask for less, or use the command line."
            );
        }
    }

    /// <summary>A whole register downloads in a few minutes, and no reader may keep a turn for ever.</summary>
    public static CancellationTokenSource LongestAnswer(this Call call)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(call.Cancel);
        deadline.CancelAfter(TimeSpan.FromMinutes(10));
        return deadline;
    }

    /// <summary>Streams a table as a file, in the format that the route names.</summary>
    public static Task DownloadAsync(this Call call, string name, ListTable table, CancellationToken cancel) =>
        call.DownloadAsync(name, ListFormat.Of($"{name}.{call.Route("format")}"), table, cancel);

    public static async Task DownloadAsync(
        this Call call,
        string name,
        ListFormat format,
        ListTable table,
        CancellationToken cancel
    )
    {
        var response = call.Http.Response;
        response.ContentType = format.ContentType;
        response.Headers.ContentDisposition = $"attachment; filename={name}{format.Extension}";
        await ListWriter.ToStream(response.Body, format).WriteAsync(table, cancel);
    }
}
