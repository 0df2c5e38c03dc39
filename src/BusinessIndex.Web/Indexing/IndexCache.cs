using System.Security.Cryptography;
using System.Text;
using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Lookups;
using DuckDB.NET.Data;
using DuckDB.NET.Native;

namespace BusinessIndex.Web.Indexing;

/// <summary>The indexes of one lake, kept between starts where only this user can read them.</summary>
internal sealed class IndexCache(string root, ILake lake, Action<string> warn)
{
    // The one before the current one makes a rollback instant.
    private const int IndexesKept = 2;
    private const string LakePrefix = "lake-";
    private const string Unfinished = ".building";
    private const string Claim = ".lock";

    private static readonly TimeSpan ForgetLakeAfter = TimeSpan.FromDays(60);

    /// <summary>Another build of the program may fold names or lay out files differently, so it makes its own.</summary>
    private static readonly string Maker = Digest(
        $"{typeof(Release).Module.ModuleVersionId} {typeof(IndexCache).Module.ModuleVersionId} {Mapping.Current.Json}"
    );

    private readonly string _folder = Path.Join(root, LakePrefix + Digest(lake.Locate("")));

    /// <summary>In serve.cache, or else in the user's folder for caches.</summary>
    public static IndexCache Of(Workspace workspace, Func<string, string?> variables, Action<string> warn) =>
        new(
            Path.GetFullPath(workspace.Settings.Get(ServeSettings.Cache) ?? DefaultRoot(variables)),
            workspace.Lake,
            warn
        );

    private static string DefaultRoot(Func<string, string?> variables)
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var caches = OperatingSystem.IsWindows()
            ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : Path.Join(home, ".cache");
        return Path.Join(variables("XDG_CACHE_HOME") is { Length: > 0 } set ? set : caches, "business-index");
    }

    /// <summary>The release's index, which is built first if it is missing or damaged.</summary>
    /// <param name="build">Is given the folder to fill, and the index that was used last, if there is one.</param>
    public async Task<IndexFolder> RequireAsync(
        Release release,
        Func<IndexFolder, IndexFolder?, Task> build,
        CancellationToken cancel
    )
    {
        var index = new IndexFolder(Path.Join(_folder, $"{release.RunId}-{Fingerprint(release)}-{Maker}"));
        try
        {
            CreatePrivately();
            using var claim = await ClaimAsync(cancel);
            if (!index.IsIntact())
            {
                await RebuildAsync(index, build);
            }

            Directory.SetLastWriteTimeUtc(index.Root, DateTime.UtcNow);
            Directory.SetLastWriteTimeUtc(_folder, DateTime.UtcNow);
            Tidy();
            return index;
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or DuckDBException { ErrorType: DuckDBErrorType.Io }
            )
        {
            throw BiException.Failed(
                $"The index could not be kept in {root}: {error.Message.TrimEnd('.')}. "
                    + "Make room there, or name another folder in serve.cache.",
                error
            );
        }
    }

    private static string Digest(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];

    private static string Fingerprint(Release release)
    {
        var files = release.Tables[Layout.Entries].Concat(release.Postcodes?.Parts ?? []);
        return Digest(string.Join('\n', files.Select(file => $"{file.Bytes} {file.Sha256}")));
    }

    private static void TryDelete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is gone already, or Windows keeps it for a server that has it open.
        }
    }

    private void CreatePrivately()
    {
        Directory.CreateDirectory(_folder);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(_folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    /// <summary>Servers that share a cache take turns, so the second finds what the first has built.</summary>
    private async Task<FileStream> ClaimAsync(CancellationToken cancel)
    {
        var path = Path.Join(_folder, Claim);
        for (var tries = 0; ; tries++)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                if (tries == 10)
                {
                    warn($"Waiting for another 'bi serve' that is indexing in {_folder}.");
                }

                await Task.Delay(TimeSpan.FromMilliseconds(200), cancel);
            }
        }
    }

    private async Task RebuildAsync(IndexFolder index, Func<IndexFolder, IndexFolder?, Task> build)
    {
        if (Directory.Exists(index.Root))
        {
            warn($"The index in {index.Root} is damaged, and is being built again.");
            Directory.Delete(index.Root, recursive: true);
        }

        var unfinished = Path.Join(_folder, Unfinished);
        TryDelete(unfinished);
        try
        {
            var earlier = Directory.GetDirectories(_folder, $"*-{Maker}").MaxBy(Directory.GetLastWriteTimeUtc);
            var target = new IndexFolder(Directory.CreateDirectory(unfinished).FullName);
            await build(target, earlier is null ? null : new IndexFolder(earlier));
            target.Seal();
            Directory.Move(unfinished, index.Root);
        }
        finally
        {
            TryDelete(unfinished);
        }
    }

    private void Tidy()
    {
        var older = Directory
            .GetDirectories(_folder)
            .OrderByDescending(Directory.GetLastWriteTimeUtc)
            .Skip(IndexesKept);
        var forgotten = Directory
            .GetDirectories(root, LakePrefix + "*")
            .Where(other => File.Exists(Path.Join(other, Claim)))
            .Where(other => DateTime.UtcNow - Directory.GetLastWriteTimeUtc(other) > ForgetLakeAfter);
        foreach (var folder in older.Concat(forgotten))
        {
            TryDelete(folder);
        }
    }
}
