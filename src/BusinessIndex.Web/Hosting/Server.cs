using System.Net.Sockets;
using BusinessIndex.Configuration;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Api;
using BusinessIndex.Web.Editing;
using BusinessIndex.Web.Guarding;
using BusinessIndex.Web.Indexing;
using BusinessIndex.Web.Pages;
using BusinessIndex.Web.Reconciling;
using BusinessIndex.Web.Uploads;
using BusinessIndex.Web.Watching;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;

namespace BusinessIndex.Web.Hosting;

/// <summary>The search API and its page: listen, then open the index, then follow the lake.</summary>
internal sealed class Server(WebApplication app, ReleaseWatcher watcher, Settings settings, List<IDisposable> limiters)
    : IAsyncDisposable
{
    private const int ShortestGoodKey = 16;

    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(5);

    /// <summary>With the ports that were really given.</summary>
    public IReadOnlyList<string> Urls => [.. app.Urls];

    public Release Release
    {
        get
        {
            using var served = watcher.Hold()!;
            return served.Release;
        }
    }

    public static List<Route> Routes(KeyGuard guard) =>
        [
            .. OnsRoutes.All,
            .. RegisterRoutes.All,
            .. ServiceRoutes.All,
            .. EditingRoutes.All(new ReviewLists()),
            .. UploadRoutes.All,
            .. ReconcileRoutes.All,
            .. PageRoutes.All(guard),
            new("/v1/{**other}", _ => throw RefusedException.NotFound("There is no such route. /docs lists them.")),
        ];

    /// <summary>
    /// Whatever is wrong with the address or the lake is said now, and not after minutes of indexing.
    /// </summary>
    public static async Task<Server> ListenAsync(
        Workspace workspace,
        string urls,
        Func<string, string?> variables,
        ServerLog log,
        CancellationToken cancel
    )
    {
        var settings = workspace.Settings;
        var addresses = new Addresses(urls, settings);
        await ReleaseWatcher.FindAsync(workspace.Lake, cancel);
        WarnOfWeaknesses(addresses, settings, log);

        var opener = new ReleaseOpener(workspace, IndexCache.Of(workspace, variables, log.Warn));
        var watcher = new ReleaseWatcher(workspace.Lake, opener, log);
        var guard = new KeyGuard(settings.Get(ServeSettings.ApiKey), TimeProvider.System)
        {
            Editors = ServeSettings.EditorsIn(settings),
        };
        var routes = Routes(guard);
        var admission = new Admission(routes, settings);
        var app = WebApp.Create(
            addresses,
            settings,
            routes,
            new Dispatcher(workspace, watcher, guard, admission, log),
            log
        );
        try
        {
            await app.StartAsync(cancel);
            return new Server(app, watcher, settings, [guard, admission]);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await app.DisposeAsync();
            var why = error.InnerException is AddressInUseException ? "the port is in use" : error.Message.TrimEnd('.');
            throw BiException.Failed($"Cannot listen on {urls}: {why}. Choose another address with --urls.", error);
        }
    }

    /// <summary>Until this ends, /health and every search answer 503.</summary>
    public Task OpenAsync(Action<StageProgress> report, CancellationToken cancel) => watcher.OpenAsync(report, cancel);

    public Task FollowAsync(CancellationToken cancel) => watcher.FollowAsync(settings.Get(ServeSettings.Poll), cancel);

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeToFinish);
        await app.StopAsync(patience.Token);
        await app.DisposeAsync();
        watcher.Dispose();
        limiters.ForEach(limiter => limiter.Dispose());
    }

    private static void WarnOfWeaknesses(Addresses addresses, Settings settings, ServerLog log)
    {
        if (settings.Get(ServeSettings.ApiKey) is { Length: < ShortestGoodKey })
        {
            log.Warn($"serve.api-key is short enough to guess. Use at least {ShortestGoodKey} random characters.");
        }

        if (ServeSettings.EditorsIn(settings).Any(editor => editor.Key.Length < ShortestGoodKey))
        {
            log.Warn(
                $"A key in serve.editors is short enough to guess. Use at least {ShortestGoodKey} random characters."
            );
        }

        if (settings.Has(ServeSettings.Hosts) && !settings.Has(ServeSettings.ApiKey))
        {
            log.Warn($"serve.hosts is set, as it is behind a proxy, and there is no key. {ProxyMiddleware.NoKey}");
        }

        if (addresses.All.Any(address => !address.IsLoopback && !address.IsHttps))
        {
            log.Warn("Over http, the key and the data cross the network in clear. Use https, or a proxy that does.");
        }
    }
}
