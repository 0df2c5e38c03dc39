using BusinessIndex.Configuration;

namespace BusinessIndex.Deliveries;

/// <summary>What the names of a delivery's files say, before any is opened. Paths are relative to it.</summary>
public static class DeliveryLayout
{
    public static bool IsData(string path) => Source.All.Any(source => IsDataOf(source, path));

    /// <summary>Whether a run with these settings may read the file.</summary>
    public static bool IsData(string path, Settings settings)
    {
        var wanted = WantedSources.ForRun(settings);
        return IsInSourceFolder(path) || IsOfPostcodes(path)
            ? wanted.All.Any(source => IsDataOf(source, path))
            : FileNames.IsData(path) && MayHoldCompanies(path) && wanted.TakesAsCompanies([path]);
    }

    /// <summary>A sentence for each source or part that is missing; none if the delivery is complete.</summary>
    public static IReadOnlyList<string> FindGaps(IEnumerable<string> paths)
    {
        var all = paths.ToList();
        var gaps = new List<string>();
        foreach (var source in Source.All)
        {
            var names = DataNames(source, all);
            if (names.Count == 0 && WantedSources.Full.Needed.Contains(source))
            {
                gaps.Add(WantedSources.DescribeMissing(source));
            }

            gaps.AddRange(Parts.FindGaps(source.Name, names));
        }

        return gaps;
    }

    /// <summary>
    /// What a run with these settings would miss. A source that a setting names is taken to be there.
    /// </summary>
    public static IReadOnlyList<string> FindGaps(IEnumerable<string> paths, Settings settings)
    {
        var all = paths.ToList();
        var wanted = WantedSources.ForRun(settings);
        var named = wanted.All.Where(source => settings.Has(source.Setting)).ToList();
        var data = all.FindAll(path => FileNames.IsData(path) && !IsOfPostcodes(path));
        var isLoose = !all.Any(IsInSourceFolder) && !named.Any(wanted.Needed.Contains);
        if (isLoose && data.All(MayHoldCompanies) && wanted.TakesAsCompanies(data))
        {
            return [.. Parts.FindGaps(Source.Companies.Name, data)];
        }

        var landed = wanted.All.Except(named).Where(source => DataNames(source, all).Count > 0).ToList();
        return
        [
            .. landed.SelectMany(source => Parts.FindGaps(source.Name, DataNames(source, all))),
            .. wanted.FindMissing([.. landed, .. named]),
        ];
    }

    /// <summary>The file's name within the source's folder; null if it lies elsewhere.</summary>
    internal static string? NameIn(Source source, string path)
    {
        var folder = source.Folders.FirstOrDefault(folder =>
            path.StartsWith(folder + "/", StringComparison.OrdinalIgnoreCase)
        );
        return folder is null ? null : path[(folder.Length + 1)..];
    }

    /// <summary>Whether a path is at the top, or in a folder into which a Companies House file was unzipped.</summary>
    internal static bool MayHoldCompanies(string path) =>
        !path.Contains('/', StringComparison.Ordinal) || FileNames.IsOfCompaniesHouse(path.Split('/')[0]);

    private static bool IsInSourceFolder(string path) =>
        Source.AllAndRulings.Any(source => NameIn(source, path) is not null);

    /// <summary>The directory may come beside the loose files of Companies House.</summary>
    private static bool IsOfPostcodes(string path) => NameIn(Source.Postcodes, path) is not null;

    private static bool IsDataOf(Source source, string path) =>
        NameIn(source, path) is { } name && FileNames.IsData(name);

    private static List<string> DataNames(Source source, List<string> paths) =>
        [.. paths.Select(path => NameIn(source, path)).OfType<string>().Where(FileNames.IsData)];
}
