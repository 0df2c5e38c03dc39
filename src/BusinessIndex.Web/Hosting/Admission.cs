using System.Threading.RateLimiting;
using BusinessIndex.Configuration;
using BusinessIndex.Indexes;
using BusinessIndex.Web.Answering;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Hosting;

/// <summary>Gives each request its turn in the queue that its route names, or refuses it.</summary>
internal sealed class Admission : IDisposable
{
    // A search of the alias only waits for another server.
    private const int AliasSearchesAtOnce = 32;

    private readonly Settings _settings;
    private readonly Dictionary<WorkQueue, ConcurrencyLimiter> _limiters;

    public Admission(IEnumerable<Route> routes, Settings settings)
    {
        _settings = settings;
        _limiters = routes
            .Select(route => route.Queue)
            .OfType<WorkQueue>()
            .Distinct()
            .ToDictionary(queue => queue, LimiterOf);

        // The pool starts with a thread for each core and grows slowly. Searches that filled it would hold up /health.
        ThreadPool.GetMinThreads(out var threads, out var ports);
        var wanted = (2 * Environment.ProcessorCount) + _limiters.Keys.Sum(queue => queue.AtOnce);
        ThreadPool.SetMinThreads(Math.Max(threads, wanted), ports);
    }

    /// <summary>Dispose the turn to pass it on.</summary>
    public async Task<IDisposable> WaitForTurnAsync(WorkQueue queue, CancellationToken cancel)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var waiting = _limiters[queue].AcquireAsync(permitCount: 1, patience.Token);
        patience.CancelAfter(queue.LongestWait ?? _settings.Get(ServeSettings.Timeout));
        try
        {
            return await waiting is { IsAcquired: true } turn ? turn : throw Busy(queue);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw Busy(queue);
        }
    }

    public void Dispose()
    {
        foreach (var limiter in _limiters.Values)
        {
            limiter.Dispose();
        }
    }

    private static RefusedException Busy(WorkQueue queue) =>
        new(StatusCodes.Status503ServiceUnavailable, $"The server is busy with other {queue.Name}. Try again shortly.")
        {
            Title = "The server is busy",
        };

    private ConcurrencyLimiter LimiterOf(WorkQueue queue)
    {
        var isRemote = queue == WorkQueue.Searches && _settings.Has(IndexSettings.ElasticNodes);
        var options = new ConcurrencyLimiterOptions
        {
            PermitLimit = isRemote ? Math.Max(queue.AtOnce, AliasSearchesAtOnce) : queue.AtOnce,
            QueueLimit = queue.MostWaiting,
        };
        return new ConcurrencyLimiter(options);
    }
}
