namespace BusinessIndex.Values;

/// <summary>Nearly every reference comes in canonical form, which one look at each byte shows.</summary>
internal static class PlainReferences
{
    private static readonly Signs[] SignsOfBytes = [.. Enumerable.Range(0, 256).Select(value => SignOf((char)value))];

    [Flags]
    private enum Signs : byte
    {
        None = 0,
        OneToNine = 1,
        Capital = 2,
        Other = 4,
    }

    /// <summary>If true, the text is one reference, and <see cref="References"/> would leave it as it is.</summary>
    public static bool IsOne(ReferenceKind kind, ReadOnlySpan<byte> text)
    {
        var table = SignsOfBytes;
        var signs = Signs.None;
        foreach (var value in text)
        {
            signs |= table[value];
        }

        if (kind == ReferenceKind.Vat)
        {
            return signs == Signs.OneToNine && text[0] != '0';
        }

        var hasItsLength = kind != ReferenceKind.Company || text.Length == References.CompanyDigits;
        return hasItsLength && (signs & ~Signs.Capital) == Signs.OneToNine;
    }

    private static Signs SignOf(char sign) =>
        sign switch
        {
            '0' => Signs.None,
            >= '1' and <= '9' => Signs.OneToNine,
            >= 'A' and <= 'Z' => Signs.Capital,
            _ => Signs.Other,
        };
}
