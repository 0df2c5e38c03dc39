using System.Text.RegularExpressions;

namespace BusinessIndex.Lists;

/// <summary>The apostrophe that keeps a spreadsheet from running a CSV file's text as a formula.</summary>
internal static partial class FormulaGuard
{
    /// <summary>A negative number needs none, even where it came in a list's column of text.</summary>
    public static string Add(string text) => StartsFormula(text) && !NegativeNumber().IsMatch(text) ? $"'{text}" : text;

    public static string Remove(string text) => text is ['\'', .. var rest] && StartsFormula(rest) ? rest : text;

    private static bool StartsFormula(string text) => text is ['=' or '+' or '-' or '@', ..];

    [GeneratedRegex(@"^-[0-9][0-9,]*(?:\.[0-9]+)?(?:E[-+][0-9]+)?\z")]
    private static partial Regex NegativeNumber();
}
