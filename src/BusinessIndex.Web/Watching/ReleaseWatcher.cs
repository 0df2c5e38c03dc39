using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Runs;

namespace BusinessIndex.Web.Watching;

/// <summary>Keeps the lake's current release open. The old one is served until the new one is whole.</summary>
internal sealed class ReleaseWatcher(ILake lake, ReleaseOpener opener, ServerLog log) : IDisposable
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(5);

    private readonly Lock _gate = new();
    private ServedRelease? _served;
    private string? _warned;

    /// <summary>How far the index that is being built has got.</summary>
    public StageProgress? Progress { get; private set; }

    /// <summary>Why the served release is not the lake's current one; null if it is.</summary>
    public string? Lag { get; private set; }

    /// <summary>The current release, unless it is one that cannot be served.</summary>
    public static async Task<CurrentRelease> FindAsync(ILake lake, CancellationToken cancel)
    {
        var current = await ReleaseCatalog.CurrentAsync(lake, cancel);
        await PointerFile.RequireNoLostReleaseAsync(lake, current.Pointer, cancel);
        if (current.Release.Period is null)
        {
            throw BiException.Failed(
                $"Release {current.Release.RunId} holds only imported links, which have no names to search. "
                    + "Load a month with 'bi run DELIVERY'."
            );
        }

        return current;
    }

    /// <summary>Null until the first release is ready. Dispose it when the answer is written.</summary>
    public ServedRelease? Hold()
    {
        lock (_gate)
        {
            return _served?.Hold();
        }
    }

    public async Task OpenAsync(Action<StageProgress> report, CancellationToken cancel)
    {
        var current = await FindAsync(lake, cancel);
        Replace(await opener.OpenAsync(current, isServing: false, Report, cancel));

        void Report(StageProgress progress)
        {
            Progress = progress;
            report(progress);
        }
    }

    /// <summary>Until cancelled. A release that cannot be served is tried again, less and less often.</summary>
    public async Task FollowAsync(TimeSpan interval, CancellationToken cancel)
    {
        await _served!.WarmAsync(cancel);
        var pause = interval;
        while (true)
        {
            await Task.Delay(pause, cancel);
            var started = TimeProvider.System.GetTimestamp();
            var isCurrent = await TryCatchUpAsync(cancel);

            // A failure that came at once is cheap to try again, and one that came after a long build is not.
            var spent = TimeProvider.System.GetElapsedTime(started);
            var rest = isCurrent ? TimeSpan.Zero : TimeSpan.FromTicks(Math.Min(10 * spent.Ticks, LongestPause.Ticks));
            pause = interval + rest;
        }
    }

    public void Dispose() => Replace(served: null);

    private async Task<bool> TryCatchUpAsync(CancellationToken cancel)
    {
        try
        {
            await CatchUpAsync(cancel);
            Lag = null;
            _warned = null;
            return true;
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            var why = Settings.WithoutSecrets(BiException.From(error).Message);
            Lag = $"The lake's current release cannot be served. {why}";
            if (_warned != why)
            {
                log.Warn($"Still serving {_served!.Release.Period} ({_served.Release.RunId}). {why}");
                _warned = why;
            }

            return false;
        }
    }

    private async Task CatchUpAsync(CancellationToken cancel)
    {
        var pointer = await lake.ReadDocumentAsync(Layout.Current, cancel);
        var isSameRelease = pointer?.Version == _served!.Current.Version;
        if (isSameRelease && !_served.Index.IsDamaged)
        {
            return;
        }

        var current = await FindAsync(lake, cancel);
        var news = $"{Blocks.Month(current.Release.Period)} is now the current release, and is being indexed.";
        Lag ??= isSameRelease ? null : news;
        var next = await opener.OpenAsync(current, isServing: true, progress => Progress = progress, cancel);
        await next.WarmAsync(cancel);
        Replace(next);
        log.Say($"Now serving {current.Release.Period} ({current.Release.RunId}).");
    }

    private void Replace(ServedRelease? served)
    {
        ServedRelease? before;
        lock (_gate)
        {
            before = _served;
            _served = served;
            Progress = null;
            Lag = null;
        }

        before?.Dispose();
    }
}
