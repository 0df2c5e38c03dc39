using System.Globalization;
using System.Security.Cryptography;

namespace BusinessIndex.Lakes;

/// <summary>
/// A lake in a local folder. Files appear by rename, so a reader never sees half of one.
/// Any folder in it may be a symbolic link, or another volume.
/// </summary>
public sealed class FolderLake(string folder) : ILake
{
    private readonly string _root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
    private readonly Lock _gate = new();
    private HeldLock? _held;

    public string Locate(string path) =>
        Path.TrimEndingDirectorySeparator(Path.Join(_root, path.Replace('/', Path.DirectorySeparatorChar)));

    public string LocalPath(string path) => Locate(path);

    public Task<IReadOnlyList<LakeFile>> ListAsync(string path, CancellationToken cancel)
    {
        var files = FilesAt(Locate(path))
            .Where(file => !Unfinished.IsOne(file.Name))
            .Select(Describe)
            .OrderBy(file => file.Path, StringComparer.Ordinal);
        return Task.FromResult<IReadOnlyList<LakeFile>>([.. files]);
    }

    public Task<IReadOnlyList<string>> ListFoldersAsync(string folder, CancellationToken cancel)
    {
        var parent = new DirectoryInfo(Locate(folder));
        var names = parent.Exists ? parent.EnumerateDirectories().Select(inner => inner.Name) : [];
        return Task.FromResult<IReadOnlyList<string>>([.. names.Order(StringComparer.Ordinal)]);
    }

    public Task<Stream> OpenReadAsync(string path, CancellationToken cancel)
    {
        // Windows flushes a file only through a handle that may write, and a table is flushed while it is read.
        var sharing = FileShare.ReadWrite | FileShare.Delete;
        return Task.FromResult<Stream>(
            new FileStream(Existing(path), FileMode.Open, FileAccess.Read, sharing, bufferSize: 0)
        );
    }

    public async Task WriteAsync(string path, Func<Stream, Task> write, CancellationToken cancel)
    {
        using var unfinished = new Unfinished(Locate(path));
        using (var stream = unfinished.Create())
        {
            await write(stream);
        }

        unfinished.Finish();
    }

    public Task UploadAsync(string localFile, string path, CancellationToken cancel)
    {
        LocalFiles.MoveFile(localFile, Locate(path));
        return Task.CompletedTask;
    }

    public Task<LakeDocument?> ReadDocumentAsync(string path, CancellationToken cancel) =>
        Task.FromResult(ReadDocument(path));

    public async Task<bool> TryReplaceAsync(string path, byte[] content, string? version, CancellationToken cancel)
    {
        using var unfinished = new Unfinished(Locate(path));
        using (var stream = unfinished.Create())
        {
            stream.Write(content);
            stream.Flush(flushToDisk: true);
        }

        // A file system has no compare-and-swap, so writers take turns.
        using var turn = await WaitForTurnAsync(cancel);
        if (ReadDocument(path)?.Version != version)
        {
            return false;
        }

        unfinished.Finish();
        FlushFoldersAbove(path);
        return true;
    }

    public Task CopyAsync(string from, string to, CancellationToken cancel)
    {
        LocalFiles.CopyFile(Existing(from), Locate(to));
        return Task.CompletedTask;
    }

    public Task MoveAsync(string from, string to, CancellationToken cancel)
    {
        LocalFiles.Move(Existing(from), Locate(to));
        return Task.CompletedTask;
    }

    public Task FlushAsync(string path, CancellationToken cancel)
    {
        var sharing = FileShare.ReadWrite | FileShare.Delete;
        using var file = File.OpenHandle(Existing(path), FileMode.Open, FileAccess.ReadWrite, sharing);
        RandomAccess.FlushToDisk(file);
        FlushFoldersAbove(path);
        return Task.CompletedTask;
    }

    public Task DeleteAsync(string path, CancellationToken cancel)
    {
        LocalFiles.Delete(Locate(path));
        return Task.CompletedTask;
    }

    public Task<bool> TryLockAsync(string owner, CancellationToken cancel)
    {
        lock (_gate)
        {
            if (_held is null && TryHold(".run.lock") is { } file)
            {
                _held = new HeldLock(owner, file);
            }

            return Task.FromResult(_held?.Owner == owner);
        }
    }

    public Task UnlockAsync(string owner, CancellationToken cancel)
    {
        lock (_gate)
        {
            if (_held?.Owner == owner)
            {
                _held.File.Dispose();
                _held = null;
            }
        }

        return Task.CompletedTask;
    }

    /// <summary>Flushes a folder's list of names. A test can listen in its place.</summary>
    internal Action<string> FlushFolder { get; init; } = FolderFlush.Flush;

    private static IEnumerable<FileInfo> FilesAt(string full)
    {
        if (File.Exists(full))
        {
            return [new FileInfo(full)];
        }

        return Directory.Exists(full) ? new DirectoryInfo(full).EnumerateFiles("*", SearchOption.AllDirectories) : [];
    }

    // A sharing violation on Windows; EWOULDBLOCK on Linux and on macOS.
    private static bool IsHeldElsewhere(IOException error) => error.HResult is unchecked((int)0x80070020) or 11 or 35;

    /// <summary>
    /// A new name lasts through a power cut only once its folder is flushed, and likewise that folder's name.
    /// </summary>
    private void FlushFoldersAbove(string path)
    {
        var names = path.Split('/');
        for (var depth = names.Length - 1; depth >= 0; depth--)
        {
            FlushFolder(Locate(string.Join('/', names[..depth])));
        }

        FlushFolder(Path.GetDirectoryName(_root) ?? _root);
    }

    private string Existing(string path)
    {
        var full = Locate(path);
        if (!Path.Exists(full))
        {
            throw new FileNotFoundException($"{full} is missing.", full);
        }

        return full;
    }

    private LakeDocument? ReadDocument(string path)
    {
        // Not File.Exists: that also says no when a folder cannot be read, and an unreadable pointer is not absent.
        try
        {
            var content = File.ReadAllBytes(Locate(path));
            return new LakeDocument(content, Convert.ToHexString(SHA256.HashData(content)));
        }
        catch (Exception absent) when (absent is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private LakeFile Describe(FileInfo file)
    {
        var linked = file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true);
        var real = linked is FileInfo { Exists: true } target ? target : file;
        var path = Path.GetRelativePath(_root, file.FullName).Replace(Path.DirectorySeparatorChar, '/');
        var version = string.Create(CultureInfo.InvariantCulture, $"{real.Length}-{real.LastWriteTimeUtc.Ticks}");
        return new LakeFile(path, real.Length, version, real.LastWriteTimeUtc);
    }

    private async Task<FileStream> WaitForTurnAsync(CancellationToken cancel)
    {
        while (true)
        {
            if (TryHold(".replace.lock") is { } turn)
            {
                return turn;
            }

            await Task.Delay(5, cancel);
        }
    }

    /// <summary>An exclusive handle, which the system frees when its process dies. Null if another has it.</summary>
    private FileStream? TryHold(string name)
    {
        Directory.CreateDirectory(_root);
        try
        {
            return new FileStream(Locate(name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (IsHeldElsewhere(error))
        {
            return null;
        }
    }

    private sealed record HeldLock(string Owner, FileStream File);
}
