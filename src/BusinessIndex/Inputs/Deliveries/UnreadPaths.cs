using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BusinessIndex.Deliveries;

/// <summary>Finds what a delivery holds outside every source's folder, which its sender may expect us to load.</summary>
internal static class UnreadPaths
{
    private const int MostNamed = 10;

    /// <param name="read">The files of every source, wherever settings have put them.</param>
    /// <returns>Null if there is nothing.</returns>
    public static async Task<string?> WarnAsync(
        Workspace workspace,
        ILake delivery,
        IEnumerable<DeliveredFile> read,
        CancellationToken cancel
    )
    {
        try
        {
            return Describe(workspace, delivery, await delivery.ListAsync("", cancel), read);
        }
        catch (UnauthorizedAccessException error)
        {
            // A folder such as lost+found is no reason to refuse the month.
            return $"Nothing was read from a folder that this user may not open: {error.Message}";
        }
    }

    private static string? Describe(
        Workspace workspace,
        ILake delivery,
        IEnumerable<LakeFile> listed,
        IEnumerable<DeliveredFile> read
    )
    {
        var known = read.Select(file => workspace.OpenFolder(file.Folder).Locate(file.File.Path)).ToHashSet();
        var lake = workspace.Lake.Locate("");
        var files = listed
            .Select(file => file.Path)
            .Where(path =>
                FileNames.IsData(path) && !Source.Known.Any(source => DeliveryLayout.NameIn(source, path) is not null)
            )
            .Where(path => !lake.StartsWith(delivery.Locate(path.Split('/')[0]), StringComparison.Ordinal));
        var unread = files
            .GroupBy(TopOf)
            .Where(top => !top.Any(path => known.Contains(delivery.Locate(path))))
            .Select(top => top.Key)
            .ToList();
        if (unread.Count == 0)
        {
            return null;
        }

        var more = unread.Count > MostNamed ? $" and {Figures.Count(unread.Count - MostNamed)} more" : "";
        var folders = string.Join(", ", Source.Known.Select(source => source.Name + "/"));
        return $"Nothing was read from {string.Join(", ", unread.Take(MostNamed))}{more}. The folders of a delivery are {folders}.";
    }

    /// <summary>A file at the top, or its folder. That of HMRC holds a folder for each source.</summary>
    private static string TopOf(string path)
    {
        var names = path.Split('/');
        var depth = names[0].Equals("hmrc", StringComparison.OrdinalIgnoreCase) ? 2 : 1;
        return names.Length <= depth ? path : string.Join('/', names[..depth]) + "/";
    }
}
