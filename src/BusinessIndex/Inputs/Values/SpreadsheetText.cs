using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BusinessIndex.Text;

namespace BusinessIndex.Values;

/// <summary>Undoes what spreadsheets do to codes and numbers.</summary>
internal static partial class SpreadsheetText
{
    private const int LongestReference = 12;

    /// <summary>Upper case, without white space, full-width forms, or the ="…" and leading ' that force text.</summary>
    public static string Unwrap(string text)
    {
        if (!Ascii.IsValid(text))
        {
            text = TextValues.Normalize(text, NormalizationForm.FormKC);
        }

        text = WorkbookEscapes.Undo(text);
        if (text.Any(IsUnseen))
        {
            text = string.Concat(text.Where(letter => !IsUnseen(letter)));
        }

        return text.ToUpperInvariant() switch
        {
            ['=' or '\'', '"', .. var inner, '"'] => inner,
            ['"', .. var inner, '"'] => inner,
            ['\'', .. var inner, '\''] => inner,
            ['\'', .. var rest] => rest,
            var plain => plain,
        };
    }

    /// <summary>The text of a cell that was written as ="…", so that a spreadsheet would leave it alone.</summary>
    public static ReadOnlySpan<byte> WithoutFormula(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'=', (byte)'"', .. var inner, (byte)'"']
            ? Encoding.UTF8.GetBytes(
                Encoding.UTF8.GetString(inner).Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
            )
            : cell;

    /// <summary>Whether a text is a number with separators or an exponent, whole or not.</summary>
    public static bool IsNumber(string text) => Grouped().IsMatch(text) || Scientific().IsMatch(text);

    /// <summary>A code as it was before it was taken for a number; null if digits were lost, as in 8.685E+11.</summary>
    public static string? RestoreCode(string text)
    {
        text = Unwrap(text);
        if (!text.AsSpan().ContainsAny(".,'+"))
        {
            return text;
        }

        if (Grouped().Match(text) is { Success: true } grouped)
        {
            return string.Concat(grouped.Groups["whole"].Value.Where(char.IsAsciiDigit));
        }

        var scientific = Scientific().Match(text);
        return scientific.Success ? FromScientific(scientific.Groups) : text;
    }

    private static string? FromScientific(GroupCollection parts)
    {
        var digits = parts["whole"].Value + parts["fraction"].Value;
        var length = parts["whole"].Length + int.Parse(parts["power"].Value, CultureInfo.InvariantCulture);
        if (digits.Length >= length)
        {
            return digits.AsSpan(length).ContainsAnyExcept('0') ? null : digits[..length];
        }

        // Tools that round keep eight digits at most. Java, which writes no plus, leaves off only zeros.
        var leastExact = parts["plus"].Success ? 9 : 7;
        return digits.Length >= leastExact && length <= LongestReference ? digits.PadRight(length, '0') : null;
    }

    private static bool IsUnseen(char letter) =>
        char.IsWhiteSpace(letter) || char.IsControl(letter) || TextValues.IsInvisible(letter);

    [GeneratedRegex(@"^(?<whole>[1-9][0-9]{0,2}(?:[.,'][0-9]{3})+|[0-9]+)(?:[.,]0+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^(?<whole>[0-9]+)(?:[.,](?<fraction>[0-9]*))?E(?<plus>\+)?(?<power>[0-9]{1,4})$")]
    private static partial Regex Scientific();
}
