namespace BusinessIndex.Lakes;

/// <summary>Moves and copies that never show half done, even from one volume to another.</summary>
internal static class LocalFiles
{
    private const long LargeFileBytes = 4 << 20;

    public static void CopyFile(string source, string target)
    {
        using var unfinished = new Unfinished(target);
        File.Copy(source, unfinished.Path);
        unfinished.Finish();
    }

    public static void MoveFile(string source, string target)
    {
        using var unfinished = new Unfinished(target);
        if (!TryRename(source, target))
        {
            // The target is there already, or is on another volume, where a move is a copy.
            File.Move(source, unfinished.Path);
            unfinished.Finish();
        }
    }

    /// <summary>Moves a file or a folder, replacing whichever of the two the target is.</summary>
    public static void Move(string source, string target)
    {
        if (File.Exists(source) && !Directory.Exists(target))
        {
            MoveFile(source, target);
            return;
        }

        using var arrived = new Unfinished(target);
        if (!TryRename(source, arrived.Path))
        {
            CopyAll(source, arrived.Path);
        }

        // Two renames keep the gap short. What a crash strands lies beside the source if it can, which is scratch.
        using var besideSource = new Unfinished(source);
        using var besideTarget = new Unfinished(target);
        if (Path.Exists(target) && !TryRename(target, besideSource.Path))
        {
            Directory.Move(target, besideTarget.Path);
        }

        Directory.Move(arrived.Path, target);
        Delete(source);
    }

    /// <summary>A symbolic link goes, and what it points to stays.</summary>
    public static void Delete(string path)
    {
        if (Directory.Exists(path))
        {
            DeleteLargeFilesTogether(new DirectoryInfo(path));
            Directory.Delete(path, recursive: true);
        }
        else if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    /// <summary>Whether a folder is a symbolic link or a volume of its own, which replacing it would undo.</summary>
    public static bool LeadsElsewhere(string folder)
    {
        var found = new DirectoryInfo(folder);
        if (!found.Exists || found.LinkTarget is not null)
        {
            return found.LinkTarget is not null;
        }

        // No call names a folder's volume, but nothing can be renamed out of one.
        using var inside = new Unfinished(Path.Join(folder, "probe"));
        using var outside = new Unfinished(folder);
        inside.Create().Dispose();
        return !TryRename(inside.Path, outside.Path);
    }

    /// <summary>Freeing a gigabyte takes a third of a second, half of it waiting for the disk.</summary>
    private static void DeleteLargeFilesTogether(DirectoryInfo folder)
    {
        if (folder.LinkTarget is not null)
        {
            return;
        }

        var withoutLinks = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        try
        {
            var large = folder.EnumerateFiles("*", withoutLinks).Where(file => file.Length > LargeFileBytes);
            Parallel.ForEach(large.ToList(), file => file.Delete());
        }
        catch (Exception error) when (error is AggregateException or IOException or UnauthorizedAccessException)
        {
            // Deleting the folder reports the fault, if it lasts.
        }
    }

    // Unlike File.Move, this never falls back on a copy.
    private static bool TryRename(string source, string target)
    {
        try
        {
            Directory.Move(source, target);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static void CopyAll(string source, string target)
    {
        if (File.Exists(source))
        {
            File.Copy(source, target);
            return;
        }

        Directory.CreateDirectory(target);
        foreach (var inner in Directory.EnumerateFileSystemEntries(source))
        {
            CopyAll(inner, Path.Join(target, Path.GetFileName(inner)));
        }
    }
}
