using System.Buffers;
using System.Buffers.Text;
using System.Text;
using System.Text.RegularExpressions;

namespace BusinessIndex.Values;

/// <summary>The SQL uses these numbers, which are those of the UBRN rule for each kind.</summary>
internal enum ReferenceKind
{
    Company = 1,
    Vat = 3,
    Paye = 4,
}

/// <summary>The canonical form in which references are compared and written.</summary>
internal static partial class References
{
    internal const int CompanyDigits = 8;
    private static readonly SearchValues<byte> CapitalsAndDigits = SearchValues.Create(
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"u8
    );

    public static string? Company(string typed) => Canonical(ReferenceKind.Company, typed);

    public static string? Vat(string typed) => Canonical(ReferenceKind.Vat, typed);

    public static string? Paye(string typed) => Canonical(ReferenceKind.Paye, typed);

    /// <summary>False if a spreadsheet destroyed the reference. A blank, or a word for one, is empty.</summary>
    /// <param name="room"><see cref="CompanyDigits"/> bytes in which to pad a company number.</param>
    internal static bool TryCanonical(
        ReferenceKind kind,
        ReadOnlySpan<byte> typed,
        Span<byte> room,
        out ReadOnlySpan<byte> reference
    )
    {
        reference = typed;
        if (typed.ContainsAnyExcept(CapitalsAndDigits) || !typed.ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            if (Restore(kind, Encoding.UTF8.GetString(typed)) is not { } restored)
            {
                return false;
            }

            reference = Encoding.UTF8.GetBytes(restored);
        }

        if (kind == ReferenceKind.Company && reference.Length != CompanyDigits)
        {
            reference = PadCompany(reference, room);
        }
        else if (kind == ReferenceKind.Vat)
        {
            reference = VatNumber(reference);
        }

        return true;
    }

    /// <summary>What must be said of a reference's reading, in words that follow its name; null if it is plain.</summary>
    internal static string? DoubtOf(ReadOnlySpan<byte> typed, ReadOnlySpan<byte> reference)
    {
        if (reference.ContainsAnyExcept(CapitalsAndDigits) || !reference.ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            return "does not look like a reference, but was kept as one";
        }

        var wasMended = typed.ContainsAny(".,_"u8) || typed.IndexOf("E+"u8) >= 0;
        return wasMended ? "had been reformatted, as by a spreadsheet, and was restored" : null;
    }

    /// <summary>Empty, or the zero that fillna(0) leaves, which would give strangers a reference to share.</summary>
    internal static bool LinksNothing(ReadOnlySpan<byte> reference) => !reference.ContainsAnyExcept((byte)'0');

    /// <summary>The value of a text of digits alone, if it fits 64 bits.</summary>
    internal static long? AsNumber(ReadOnlySpan<byte> text)
    {
        const int DigitsThatAlwaysFit = 18;
        if (text.Length is 0 or > DigitsThatAlwaysFit)
        {
            return IsDigits(text) && Utf8Parser.TryParse(text, out long large, out _) ? large : null;
        }

        long number = 0;
        foreach (var sign in text)
        {
            if (!char.IsAsciiDigit((char)sign))
            {
                return null;
            }

            number = (10 * number) + (sign - '0');
        }

        return number;
    }

    internal static bool IsDigits(ReadOnlySpan<byte> text) =>
        !text.IsEmpty && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <summary>Until nothing is left to undo, so that a published reference reads back as itself.</summary>
    private static string? Restore(ReferenceKind kind, string typed)
    {
        var restored = RestoreOnce(kind, typed);
        if (restored is null || restored == typed || restored.All(char.IsAsciiLetterOrDigit))
        {
            return restored;
        }

        return Restore(kind, restored);
    }

    private static string? RestoreOnce(ReferenceKind kind, string typed)
    {
        var text = SpreadsheetText.Unwrap(typed);
        if (MeansNone(text))
        {
            return "";
        }

        if (kind == ReferenceKind.Vat && text is ['G', 'B', >= '0' and <= '9', ..] or ['X', 'I', >= '0' and <= '9', ..])
        {
            text = text[2..];
        }

        return (kind, SpreadsheetText.RestoreCode(text)) switch
        {
            (_, null) => null,
            (ReferenceKind.Paye, var code) => code.Replace("/", "", StringComparison.Ordinal),
            (ReferenceKind.Vat, var code) when PunctuatedVat().IsMatch(code) => LettersAndDigits(code),
            (ReferenceKind.Company, var code) when PunctuatedCompany().IsMatch(code) => LettersAndDigits(code),
            (_, var code) => code,
        };
    }

    /// <summary>Strangers would share any of these, and so a UBRN.</summary>
    private static bool MeansNone(string text) =>
        NullWords.Contains(text)
        || text is "UNKNOWN" or "TBC" or "TBA" or "BLANK" or "EMPTY" or "NOTAVAILABLE" or "NOTAPPLICABLE" or "FALSE"
        || MissingCode().IsMatch(text)
        || !text.Any(char.IsLetterOrDigit);

    private static string LettersAndDigits(string text) => string.Concat(text.Where(char.IsAsciiLetterOrDigit));

    private static ReadOnlySpan<byte> PadCompany(ReadOnlySpan<byte> number, Span<byte> room)
    {
        var letters = number is [>= (byte)'A' and <= (byte)'Z', >= (byte)'A' and <= (byte)'Z', ..] ? 2 : 0;
        var digits = number[letters..].TrimStart((byte)'0');
        if (!IsDigits(number[letters..]) || letters + digits.Length > CompanyDigits)
        {
            return number;
        }

        room.Fill((byte)'0');
        number[..letters].CopyTo(room);
        digits.CopyTo(room[^digits.Length..]);
        return room;
    }

    private static ReadOnlySpan<byte> VatNumber(ReadOnlySpan<byte> reference)
    {
        var digits = reference.StartsWith("GB"u8) || reference.StartsWith("XI"u8) ? reference[2..] : reference;
        if (!IsDigits(digits))
        {
            return reference;
        }

        var number = digits.TrimStart((byte)'0');
        return number.IsEmpty ? "0"u8 : number;
    }

    public static string? Canonical(ReferenceKind kind, string typed)
    {
        var isWhole = TryCanonical(kind, Encoding.UTF8.GetBytes(typed), new byte[CompanyDigits], out var reference);
        return isWhole && !reference.IsEmpty ? Encoding.UTF8.GetString(reference) : null;
    }

    // One point before the last digit is a fraction.
    [GeneratedRegex(@"^(?![0-9]+\.[0-9]$)(?:(?:GB|XI)[\p{Pd}.:]?)?[0-9]+(?:[\p{Pd}\u2212.][0-9]+)*$")]
    private static partial Regex PunctuatedVat();

    [GeneratedRegex(@"^#?(?:[A-Z]{2}[\p{Pd}./]?)?[0-9]+(?:\p{Pd}[0-9]+)*$")]
    private static partial Regex PunctuatedCompany();

    // The -1 and -999 of survey files, and Stata's and SAS's .a to .z.
    [GeneratedRegex(@"^(?:-(?:1|9+)(?:\.0)?|\.[A-Z])$")]
    private static partial Regex MissingCode();
}
