using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BusinessIndex.Dialects;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

/// <summary>Reads the digits with which a column's industry codes begin.</summary>
/// <param name="isText">The column holds words where it has no code, as that of Companies House does.</param>
internal sealed partial class IndustryCodes(bool isText)
{
    /// <summary>A finding that counts only in a file without <see cref="Clue.IndustryKeptZero"/>.</summary>
    public const string MayLackZero =
        "has codes of four digits and none that starts with 0, so a spreadsheet may have dropped leading zeros. "
        + "They were kept as they are: if so, export the column as text";

    private readonly Memo<byte[]> _restored = new(text =>
        LeadingDigits(Encoding.UTF8.GetBytes(Restore(text))).ToArray()
    );

    public ReadOnlySpan<byte> Read(SourceRow row, int column)
    {
        var text = row.Code(column);
        var code = LeadingDigits(text);
        var hasTitle = text.Length > code.Length + 2 && text[code.Length..].StartsWith(" - "u8);
        if (code.Length < text.Length && !hasTitle)
        {
            code = _restored[text];
        }

        if (code is [(byte)'0', ..])
        {
            row.Clues.Add(Clue.IndustryKeptZero);
        }
        else if (code is [not (byte)'4', _, _, _] && !hasTitle)
        {
            // With its zero, the code would be in one of the divisions 01 to 09. There is no 04.
            row.Note(column, MayLackZero);
        }
        else if (code.IsEmpty && !text.IsEmpty && !isText)
        {
            row.Note(column, "is not a number, and was left blank");
        }

        return code;
    }

    private static ReadOnlySpan<byte> LeadingDigits(ReadOnlySpan<byte> text)
    {
        var end = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        return end < 0 ? text : text[..end];
    }

    /// <summary>47,110, 4.711E+04 and 47.11/0 were 47110. A code and its title stay as they are.</summary>
    private static string Restore(string text)
    {
        var plain = SpreadsheetText.Unwrap(text);
        if (Dotted().IsMatch(plain))
        {
            return string.Concat(plain.Where(char.IsAsciiDigit));
        }

        if (!Reformatted().IsMatch(plain))
        {
            return text.TrimStart('\'');
        }

        var hasDecimalComma = plain.Contains(',', StringComparison.Ordinal);
        var number = Numbers.Parse(Encoding.UTF8.GetBytes(plain), hasDecimalComma, out _);
        return SpreadsheetText.RestoreCode(plain) ?? number?.ToString(CultureInfo.InvariantCulture) ?? "";
    }

    [GeneratedRegex(@"^(?:[0-9]{1,5}|[0-9]{1,2}[.,'][0-9]{3})(?:[.,]0+)?$|^[0-9](?:[.,][0-9]*)?E\+?0?[0-4]$")]
    private static partial Regex Reformatted();

    // As the classification prints its codes.
    [GeneratedRegex(@"^[0-9]{2}(?:[.-][0-9]{2}(?:[./-][0-9])?|[.-][0-9]{3})$")]
    private static partial Regex Dotted();
}
