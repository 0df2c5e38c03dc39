using System.Text.RegularExpressions;

namespace BusinessIndex.Deliveries;

/// <summary>
/// Finds what we need in ONS's download, zipped or not. It has its rows as one CSV file, again in parts under
/// multi_csv and again as fixed-width text, beside some fifty documents.
/// </summary>
internal static partial class PostcodeFiles
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The files that hold each row once.</summary>
    public static List<string> WithRows(IEnumerable<string> names)
    {
        var data = names.Where(name => FileNames.IsData(name) && !Document().IsMatch(name)).ToList();
        var tables = data.Any(Table().IsMatch) ? data.FindAll(Table().IsMatch) : data;
        return tables.All(Part().IsMatch) ? tables : tables.FindAll(name => !Part().IsMatch(name));
    }

    /// <summary>Those and the authorities' names, or none if there are no rows.</summary>
    public static List<string> Needed(IReadOnlyList<string> names) =>
        WithRows(names) is [_, ..] rows ? [.. rows, .. names.Where(NamesAuthorities)] : [];

    /// <summary>Whether a file is the document that gives the local authorities' names.</summary>
    public static bool NamesAuthorities(string name) => AuthorityNames().IsMatch(Path.GetFileName(name));

    [GeneratedRegex(@"(^|/)(Documents|User[ _]Guide)/|names[ _]and[ _]codes", AnyCase)]
    private static partial Regex Document();

    [GeneratedRegex(@"\.(csv|zip|gz)$", AnyCase)]
    private static partial Regex Table();

    [GeneratedRegex("(^|/)multi_csv/", AnyCase)]
    private static partial Regex Part();

    [GeneratedRegex(@"^(LA[ _]?UA|LAD|LA|Local[ _]Authority)[ _].*names[ _]and[ _]codes.*\.csv$", AnyCase)]
    private static partial Regex AuthorityNames();
}
