using BusinessIndex.Converting;
using BusinessIndex.Deliveries;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Loading;

/// <summary>Tells whether a run would only repeat the current release.</summary>
internal static class Repeats
{
    public static bool IsSameDelivery(RunReport before, RunReport run, IReadOnlyList<SurveyedFile> files)
    {
        var filesBefore = before.FilesBySource();
        var filesNow = files.ToLookup(file => file.Source, file => file.Report);
        return before.Period == run.Period
            && (before.Journal?.Lines ?? 0) == run.Journal?.Lines
            && Source.AllAndRulings.All(source =>
                ChecksumsOf(filesBefore[source.Name]).SequenceEqual(ChecksumsOf(filesNow[source.Name]))
            );
    }

    public static bool IsSame(PostcodeDirectory? one, PostcodeDirectory? other) =>
        (one?.Parts ?? []).SequenceEqual(other?.Parts ?? []);

    /// <summary>Somebody who runs the same files again with another encoding or threshold expects a change.</summary>
    public static string? WarnOfUnusedSettings(RunReport before, RunReport run)
    {
        var unused = run
            .Settings.Where(setting => ChangesResults(setting.Key))
            .Where(setting => before.Settings.GetValueOrDefault(setting.Key) != setting.Value)
            .Select(setting => setting.Key)
            .ToList();
        return unused.Count == 0
            ? null
            : $"The current release was made with another {string.Join(" and ", unused)}. "
                + "To load the same files again with this one, add --force.";
    }

    private static bool ChangesResults(string key) =>
        key == "source.encoding" || key.StartsWith("link.", StringComparison.Ordinal);

    private static IEnumerable<string> ChecksumsOf(IEnumerable<FileReport> files) => files.Select(file => file.Sha256);
}
