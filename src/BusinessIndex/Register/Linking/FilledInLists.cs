using BusinessIndex.Configuration;
using BusinessIndex.Lists;
using BusinessIndex.Sources;

namespace BusinessIndex.Linking;

/// <summary>Tells a review list that somebody has worked on from one that may be replaced.</summary>
internal static class FilledInLists
{
    /// <summary>Whether a file has a column of rulings, and anything in that or in a column that was added.</summary>
    public static async Task<bool> HoldsWorkAsync(string file, Settings settings, CancellationToken cancel)
    {
        if (new FileInfo(file) is not { Exists: true } info || await IsBlankAsync(info, cancel))
        {
            return false;
        }

        try
        {
            using var list = await ListReader.OpenAsync(file, ReviewList.Headings, settings, cancel);
            var ours = ReviewList.Headings[..^1].Select(heading => list.Find(heading)).ToList();
            var theirs = Enumerable.Range(0, list.Headings.Count).Where(column => !ours.Contains(column)).ToList();
            var isReviewList = list.Find(RulingFacts.RulingHeadings) is not null || !ours.Contains(null);
            return isReviewList
                && await list.ReadAsync(cancel)
                    .AnyAsync(row => theirs.Exists(column => row.Code(column) is not null), cancel);
        }
        catch (BiException)
        {
            // What cannot be read may be somebody's work, with one slip in it.
            return true;
        }
    }

    private static async Task<bool> IsBlankAsync(FileInfo file, CancellationToken cancel) =>
        file.Length == 0
        || (file.Length < 16 && string.IsNullOrWhiteSpace(await File.ReadAllTextAsync(file.FullName, cancel)));
}
