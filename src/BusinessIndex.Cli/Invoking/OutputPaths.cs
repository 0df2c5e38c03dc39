using BusinessIndex.Lakes;
using BusinessIndex.Lists;

namespace BusinessIndex.Cli.Invoking;

/// <summary>The local files and folders that a command is told to write.</summary>
internal static class OutputPaths
{
    /// <summary>Refuses a folder that could never be made. Null stands for one that is not local.</summary>
    public static void RequireFolder(string option, string? folder)
    {
        for (var path = folder; path is not null && !Directory.Exists(path); path = Path.GetDirectoryName(path))
        {
            if (File.Exists(path))
            {
                throw BiException.Usage($"{option} must be a folder, but {path} is a file. Name another.");
            }
        }
    }

    /// <summary>Refuses a near miss of an environment's folder, where a run would renumber every business.</summary>
    public static void RequireEnvironment(string? folder)
    {
        RequireFolder("--lake", folder);
        if (folder is null || new DirectoryInfo(folder) is not { Parent: { Exists: true } lake } environment)
        {
            return;
        }

        if (!environment.Exists && File.Exists(Path.Join(lake.FullName, Layout.Current)))
        {
            throw BiException.Usage(
                $"{lake.FullName} is one environment of a lake. "
                    + $"Use --lake \"{lake.Parent?.FullName}\" --env {lake.Name}."
            );
        }

        var spellings = lake.GetDirectories(
            environment.Name,
            new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }
        );
        if (spellings is [var other] && other.Name != environment.Name)
        {
            throw BiException.Usage(
                $"{lake.FullName} has an environment that differs from {environment.Name} only in case. "
                    + $"Use --env {other.Name}."
            );
        }
    }

    /// <param name="inputs">The files that the command reads. Null stands for one that was not given.</param>
    public static void RequireNotRead(string? path, params IReadOnlyList<string?> inputs)
    {
        if (File.Exists(path) && inputs.Any(input => File.Exists(input) && IsWithin(path, input)))
        {
            throw BiException.Usage(
                $"'{path}' is a file that this command reads, and would be lost. Name another to write."
            );
        }
    }

    /// <summary>A writer for a table, which can replace neither one of the inputs nor a part of the lake.</summary>
    public static ListWriter ListAt(Invocation call, string path, params IReadOnlyList<string?> inputs)
    {
        var writer = ListWriter.ToFile(path);
        RequireNotRead(path, inputs);
        if (call.OpenWorkspace().Lake.LocalPath("") is { } environment && IsWithin(path, environment))
        {
            throw BiException.Usage(
                $"'{path}' is inside the lake, which only a run may change. Name a file elsewhere."
            );
        }

        return writer;
    }

    /// <summary>The file appears whole or not at all.</summary>
    public static async Task WriteFileAsync(Invocation call, string option, string path, Func<Stream, Task> write)
    {
        if (string.IsNullOrWhiteSpace(path) || Path.EndsInDirectorySeparator(path) || Directory.Exists(path))
        {
            throw BiException.Usage($"{option} takes the name of a file, not '{path}'.");
        }

        var full = Path.GetFullPath(path);
        await new FolderLake(Path.GetDirectoryName(full)!).WriteAsync(Path.GetFileName(full), write, call.Cancel);
        await call.Terminal.Error.WriteLineAsync($"Wrote {full}");
    }

    /// <summary>Whether a path is another or lies below it, however links spell them.</summary>
    private static bool IsWithin(string path, string other) =>
        AsFolder(path)
            .StartsWith(
                AsFolder(other),
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
            );

    private static string AsFolder(string path) =>
        WithoutLinks(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))) + Path.DirectorySeparatorChar;

    private static string WithoutLinks(string path)
    {
        if (Path.GetDirectoryName(path) is not { } folder)
        {
            return path;
        }

        var file = new FileInfo(Path.Join(WithoutLinks(folder), Path.GetFileName(path)));
        return file.LinkTarget is null
            ? file.FullName
            : WithoutLinks(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
