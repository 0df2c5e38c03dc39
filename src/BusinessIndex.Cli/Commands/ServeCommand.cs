using System.CommandLine;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Runs;
using BusinessIndex.Web.Guarding;
using BusinessIndex.Web.Hosting;
using BusinessIndex.Web.Watching;

namespace BusinessIndex.Cli.Commands;

internal static class ServeCommand
{
    public static BiCommand Create()
    {
        var urls = new Option<string>("--urls")
        {
            Description =
                $"Where to listen. Any address but loopback needs serve.api-key. Default: {Addresses.Default}",
            HelpName = "url",
        };
        return new BiCommand(
            "serve",
            "Serve the register: a page for people, and the search API that ONS's clients call.",
            ["bi serve", "bi serve --env demo --urls http://127.0.0.1:8080", "bi serve --set es.nodes=es.example.org"],
            call => RunAsync(call, call.TextIn(urls) ?? Addresses.Default)
        )
        {
            urls,
        };
    }

    private static async Task<int> RunAsync(Invocation call, string urls)
    {
        var terminal = call.Terminal;
        var log = new ServerLog(line => terminal.Error.WriteLine(Terminal.Safe(line)), terminal.Warn);
        try
        {
            await using var server = await Server.ListenAsync(
                call.OpenWorkspace(),
                urls,
                terminal.Variables,
                log,
                call.Cancel
            );
            await ProgressDisplay.ShowAsync(terminal, report => OpenAsync(server, report, call.Cancel));
            Announce(call, server);
            await server.FollowAsync(call.Cancel);
        }
        catch (OperationCanceledException) when (call.Cancel.IsCancellationRequested)
        {
            // That is how a server ends.
        }

        return 0;
    }

    private static async Task<Server> OpenAsync(Server server, Action<StageProgress> report, CancellationToken cancel)
    {
        await server.OpenAsync(report, cancel);
        return server;
    }

    private static void Announce(Invocation call, Server server)
    {
        var release = server.Release;
        var entries = Figures.Count(release.Entries, "business", "businesses");
        call.Tell(
            new
            {
                server.Urls,
                release.RunId,
                release.Period,
                release.Entries,
            },
            $"Serving {entries} of {release.Period} at {string.Join(" and ", server.Urls)}. Ctrl+C stops it."
        );
    }
}
