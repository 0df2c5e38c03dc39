using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BusinessIndex.Dialects;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

/// <summary>Reads the digits with which a column's industry codes begin.</summary>
/// <param name="isText">The column says None Supplied where it has no code, as that of Companies House does.</param>
internal sealed partial class IndustryCodes(bool isText)
{
    /// <summary>A finding that counts only in a file without <see cref="Clue.IndustryKeptZero"/>.</summary>
    public const string MayLackZero =
        "has codes of four digits and none that starts with 0, so a spreadsheet may have dropped leading zeros. "
        + "They were kept as they are: if so, export the column as text";

    private readonly Memo<Mended> _mended = new(text => Mend(text, isText));

    public ReadOnlySpan<byte> Read(SourceRow row, int column)
    {
        var text = row.Code(column);
        var code = LeadingDigits(text);
        var hasTitle = text.Length > code.Length + 2 && text[code.Length..].StartsWith(" - "u8);
        if (!text.IsEmpty && (code.Length is not (4 or 5) || (code.Length < text.Length && !hasTitle)))
        {
            var mended = _mended[text];
            code = mended.Code;
            row.Note(column, mended.Note);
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

        return code;
    }

    private static Mended Mend(string text, bool isText)
    {
        var code = LeadingDigits(Encoding.UTF8.GetBytes(Restore(text))).ToArray();
        var note = code.Length switch
        {
            0 when isText && text.Equals("None Supplied", StringComparison.OrdinalIgnoreCase) => null,
            0 => Numbers.NotNumber,
            not (4 or 5) => "does not start with four or five digits. Those that it starts with were kept",
            _ when Undisputed().IsMatch(text) => null,
            _ => "is not a plain code, and was read as the code that it seems to start with",
        };
        return new Mended(code, note);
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

    // A code with a title, or as a column of floating-point numbers has it.
    [GeneratedRegex(@"^'?[0-9]{4,5}(?:\.0+|[^0-9]*)$")]
    private static partial Regex Undisputed();

    private sealed record Mended(byte[] Code, string? Note);
}
