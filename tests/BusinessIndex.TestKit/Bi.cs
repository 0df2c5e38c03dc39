using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using BusinessIndex.Cli;
using BusinessIndex.Cli.Display;

namespace BusinessIndex.TestKit;

public sealed record CommandResult(int ExitCode, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    /// <summary>Fails the test, showing all output, on any other exit code.</summary>
    public CommandResult Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}.\n{Error}\n{Out}");
        return this;
    }
}

/// <summary>Runs the bi command.</summary>
public static class Bi
{
    public static Task<CommandResult> RunAsync(params string[] args) =>
        RunAsync(args, new Dictionary<string, string>());

    /// <summary>In this process, seeing only the given variables and settings file.</summary>
    public static async Task<CommandResult> RunAsync(
        string[] args,
        IReadOnlyDictionary<string, string> variables,
        string? settingsFile = null,
        CancellationToken cancel = default
    )
    {
        using var output = new MemoryStream();
        using var error = new MemoryStream();
        using var terminal = new Terminal(output, error, variables.GetValueOrDefault, settingsFile);
        var code = await BiApp.RunAsync(args, terminal, cancel);
        return new(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>As a process of its own, with its output redirected.</summary>
    public static Process Start(params string[] args) => Process.Start(StartInfo(args))!;

    public static ProcessStartInfo StartInfo(string[] args) =>
        new("dotnet", [typeof(BiApp).Assembly.Location, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
}
