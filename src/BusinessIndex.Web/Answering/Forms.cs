using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace BusinessIndex.Web.Answering;

internal static class Forms
{
    // The route bounds the body. Left to itself, ASP.NET would put a large file on the disk.
    private static readonly FormOptions InMemory = new() { MemoryBufferThreshold = int.MaxValue };

    /// <summary>What was posted; nothing if that is no form.</summary>
    public static async Task<IFormCollection> FormAsync(this Call call, CancellationToken cancel)
    {
        var request = call.Http.Request;
        try
        {
            return request.HasFormContentType ? await request.ReadFormAsync(InMemory, cancel) : FormCollection.Empty;
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            return FormCollection.Empty;
        }
    }
}
