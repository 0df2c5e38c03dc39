using System.Collections.Concurrent;
using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cloud;
using BusinessIndex.Configuration;
using BusinessIndex.Lists;
using BusinessIndex.Runs;
using BusinessIndex.Views;

namespace BusinessIndex.Cli.Invoking;

/// <summary>One use of a command: its arguments, the settings in force, and where to write.</summary>
internal sealed record Invocation(ParseResult Arguments, Settings Settings, Terminal Terminal, CancellationToken Cancel)
{
    public static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public required bool Json { get; init; }

    /// <summary>What steps threw, for --verbose.</summary>
    public ConcurrentQueue<Exception> StepErrors { get; } = new();

    public TextWriter Out => Terminal.Out;

    public Workspace OpenWorkspace()
    {
        var workspace = Workspaces.Open(Settings) with { OnStepError = StepErrors.Enqueue };
        OutputPaths.RequireEnvironment(workspace.Lake.LocalPath(""));
        return workspace;
    }

    /// <param name="needsRelease">False for a question about the user's own files.</param>
    public async Task<LakeDatabase> OpenDatabaseAsync(bool needsRelease = true)
    {
        var workspace = OpenWorkspace();
        var database = needsRelease
            ? await LakeDatabase.OpenAsync(workspace, Cancel)
            : LakeDatabase.WithoutRelease(workspace, Cancel);
        database.OnWarning = Terminal.Warn;
        return database;
    }

    /// <summary>Opens a list that the user names. <see cref="WarnOf"/> it once it has been read.</summary>
    public Task<ListReader> OpenListAsync(string path, IReadOnlyList<string> headings) =>
        ListReader.OpenAsync(path, headings, Settings, Cancel);

    public void Warn(string? warning)
    {
        if (warning is not null)
        {
            Terminal.Warn(warning);
        }
    }

    public void WarnOf(ListReader? list) => list?.Warnings.ToList().ForEach(Terminal.Warn);

    /// <summary>Streams rows to standard output, and stops quietly once a reader like <c>head</c> has gone.</summary>
    public async Task<int> StreamAsync(Func<Stream, CancellationToken, Task> write)
    {
        var readerGone = Terminal.WatchReader();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Cancel, readerGone);
        try
        {
            await write(Terminal.Output, stop.Token);
        }
        catch (OperationCanceledException) when (readerGone.IsCancellationRequested) { }

        return 0;
    }

    public void WriteJson<T>(T value) => Out.WriteLine(JsonSerializer.Serialize(value, JsonOptions));

    /// <summary>Prints a command's one result, as JSON or as a sentence, and returns the exit code for done.</summary>
    public int Tell<T>(T json, string sentence) => Tell(json, (writer, _) => writer.WriteLine(sentence));

    /// <summary>Likewise, for a result that takes more than a sentence.</summary>
    public int Tell<T>(T result, Action<TextWriter, T> writeText)
    {
        if (Json)
        {
            WriteJson(result);
        }
        else
        {
            writeText(Out, result);
        }

        return 0;
    }

    /// <summary>An unset shell variable must not stand for the current folder.</summary>
    public string PathIn(Argument<string> argument) =>
        Arguments.GetValue(argument) is { } path && !string.IsNullOrWhiteSpace(path)
            ? path
            : throw BiException.Usage($"<{argument.Name}> is empty. Give a path.");

    /// <summary>Null if it was left out. An unset shell variable must not stand for the default run.</summary>
    public string? RunIn(Argument<string?> argument)
    {
        var typed = Arguments.GetValue(argument);
        if (typed is not null && string.IsNullOrWhiteSpace(typed))
        {
            throw BiException.Usage("The run is empty. Name one from 'bi runs', or leave it out.");
        }

        return typed;
    }

    /// <summary>Null if it was left out. An unset shell variable must not stand for the default.</summary>
    public string? TextIn(Option<string> option) => CommonOptions.TextIn(Arguments, option);

    /// <summary>Runs a workflow in this process, showing its progress.</summary>
    public Task<T> HostAsync<T>(Workspace workspace, Func<LocalHost, Task<T>> workflow) =>
        ProgressDisplay.ShowAsync(Terminal, report => workflow(new LocalHost(workspace, report, Cancel)));

    /// <summary>Runs a workflow under the lake's lock, and gives it a new run id.</summary>
    public Task<T> ExclusivelyAsync<T>(Workspace workspace, Func<LocalHost, string, Task<T>> workflow) =>
        HostAsync(workspace, host => host.ExclusivelyAsync(runId => workflow(host, runId)));
}
