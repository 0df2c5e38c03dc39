using System.Text.RegularExpressions;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Dialects;

/// <summary>Takes off a heading what tools put around a column's name.</summary>
internal static partial class Headings
{
    /// <summary>As in database.schema.table.column.</summary>
    private const int MostQualifiers = 3;

    /// <summary>What is left to compare: no case, spaces, dots or underscores.</summary>
    public static string Simplify(string heading) => string.Concat(heading.Where(Counts)).ToUpperInvariant();

    /// <summary>The headings as they stand, then without a table's name before each, then without two names.</summary>
    public static IEnumerable<string[]> Readings(IEnumerable<string> written)
    {
        var headings = written.Select(Unwrap).ToArray();
        yield return headings;
        for (var taken = 0; taken < MostQualifiers && headings.Any(IsQualified); taken++)
        {
            headings = [.. headings.Select(heading => Unwrap(Unqualified(heading)))];
            yield return headings;
        }
    }

    /// <summary>Names that Parquet can keep: a blank one is numbered, and so is a repeat in any case.</summary>
    public static List<string> MakeDistinct(IEnumerable<string> headings)
    {
        var names = new List<string>();
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var heading in headings)
        {
            var plain = heading == "" ? $"Column{names.Count + 1}" : heading;
            var name = plain;
            for (var copy = 2; !taken.Add(name); copy++)
            {
                name = $"{plain}_{copy}";
            }

            names.Add(name);
        }

        return names;
    }

    private static bool Counts(char letter) =>
        letter is not ('.' or '_') && !char.IsWhiteSpace(letter) && !TextValues.IsInvisible(letter);

    private static bool IsQualified(string heading) => Unqualified(heading) != heading;

    private static string Unqualified(string heading) =>
        InTable().Match(heading) is { Success: true } found ? found.Groups["column"].Value : heading.Split('.', 2)[^1];

    private static string Unwrap(string heading) =>
        Lead().Replace(WorkbookEscapes.Undo(heading).Trim(), "") switch
        {
            ['=', '"', .. var name, '"'] => name,
            ['[', .. var name, ']'] when !name.Contains(']', StringComparison.Ordinal) => name,
            ['`', .. var name, '`'] when !name.Contains('`', StringComparison.Ordinal) => name,
            ['\'', .. var name, '\''] => name,
            var name => name,
        };

    // Power BI's vat[vatref] and Pig's vat::vatref. The 0 of VAT[0] numbers a list's columns.
    [GeneratedRegex(@"^(?:[^\[\]]+\[(?<column>[^\[\]]*[A-Za-z][^\[\]]*)\]|\w+::(?<column>.+))$")]
    private static partial Regex InTable();

    // A byte-order mark that was read as text, by R or another tool; the X that R puts for a space; a comment sign.
    [GeneratedRegex(@"^(?:ï»¿|ï\.\.|X\.U\.FEFF\.|X\.+(?=[A-Z][a-z])|#\s*(?=[A-Za-z]))")]
    private static partial Regex Lead();
}
