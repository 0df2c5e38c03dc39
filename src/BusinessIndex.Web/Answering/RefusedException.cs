using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Answering;

/// <summary>An answer other than 200, in words for whoever asked. It may quote them, so it is never logged.</summary>
internal sealed class RefusedException(int status, string message) : Exception(message)
{
    public int Status { get; } = status;

    /// <summary>When to try again, if that may help.</summary>
    public TimeSpan? RetryAfter { get; init; } =
        status == StatusCodes.Status503ServiceUnavailable ? TimeSpan.FromSeconds(2) : null;

    /// <summary>The heading of its page, if the status does not tell it.</summary>
    public string? Title { get; init; }

    public static RefusedException BadRequest(string message) => new(StatusCodes.Status400BadRequest, message);

    public static RefusedException NotFound(string message) => new(StatusCodes.Status404NotFound, message);
}
