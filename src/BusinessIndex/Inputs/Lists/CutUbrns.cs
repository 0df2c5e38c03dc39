using System.Text.RegularExpressions;
using BusinessIndex.Values;

namespace BusinessIndex.Lists;

/// <summary>A spreadsheet keeps 15 digits of a number and a UBRN has 16, so it comes back as another business's.</summary>
internal static partial class CutUbrns
{
    /// <summary>One UBRN in ten ends in 0, so an honest list gets this far ahead less than once in 10,000 times.</summary>
    private const int LeadThatProves = 4;

    /// <summary>What the first nine UBRNs are cut to. It is none itself.</summary>
    private const string BeforeTheFirst = "1000000000000000";

    private const string Cause = "a spreadsheet such as Excel keeps only 15 digits of a number, and a UBRN has 16";

    private const string Advice =
        "Get the list again as .xlsx, in which UBRNs are text, or import its column as text. Saving this file again will not bring the digits back.";

    /// <summary>
    /// Refuses a list whose UBRNs in this column were evidently cut, and warns if they are too few to tell. Values of
    /// other kinds are passed over.
    /// </summary>
    public static async Task RequireNoneAsync(ListReader list, int column, CancellationToken cancel)
    {
        var endingInZero = new HashSet<string>();
        var others = new HashSet<string>();
        ListRow? first = null;
        await foreach (var row in list.ReadAsync(cancel))
        {
            var written = row.Code(column) ?? "";
            var ubrn = SpreadsheetText.RestoreCode(written);
            if (ubrn == BeforeTheFirst || (ubrn is null && SixteenDigits().IsMatch(written)))
            {
                throw row.Refusal($"the UBRN '{written}' has lost its last digits, because {Cause}. {Advice}");
            }

            if (ubrn is { Length: 16 } && ubrn.All(char.IsAsciiDigit))
            {
                first ??= ubrn[^1] == '0' ? row : null;
                (ubrn[^1] == '0' ? endingInZero : others).Add(ubrn);
            }
        }

        if (endingInZero.Count >= others.Count + LeadThatProves)
        {
            throw first!.Refusal(
                $"{Figures.Count(endingInZero.Count)} of the list's {Figures.Count(endingInZero.Count + others.Count)} UBRNs "
                    + $"end in 0, as this one does, so they were cut and now name other businesses: {Cause}. {Advice}"
            );
        }

        if (first is not null && others.Count == 0)
        {
            list.Warn($"{list.Name}: every UBRN ends in 0. That may be chance, but check them, since {Cause}.");
        }
    }

    [GeneratedRegex(@"E\+?0*15$", RegexOptions.IgnoreCase)]
    private static partial Regex SixteenDigits();
}
