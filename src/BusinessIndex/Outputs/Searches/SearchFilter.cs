using System.Text;
using BusinessIndex.Entries;
using BusinessIndex.Reports;

namespace BusinessIndex.Searches;

/// <summary>A condition on one text column of an entry.</summary>
internal sealed record SearchFilter(string Column, Func<ReadOnlySpan<byte>, bool> Accepts)
{
    private const int InwardLength = 3;
    private const int LongestPostcode = 16;

    public static SearchFilter Industry(string typed)
    {
        var digits = Encoding.UTF8.GetBytes(typed.Trim());
        if (digits.Length is 0 or > 5 || !digits.All(digit => char.IsAsciiDigit((char)digit)))
        {
            throw BiException.Usage(
                $"--industry takes a SIC code or the start of one, such as 47110 or 47, not '{typed}'."
            );
        }

        // A shorter code is of SIC 2003, where the same first digits are another industry.
        return new SearchFilter("IndustryCode", code =>
            code.Length == Industries.Digits ? code.StartsWith(digits) : code.SequenceEqual(digits)
        );
    }

    public static SearchFilter Status(string typed)
    {
        const string Column = "TradingStatus";
        var code = Array.Find(["A", "C", "D", "I"], one => IsTyped(one) || IsTyped(Codes.Meaning(Column, one)));
        if (code is null)
        {
            throw BiException.Usage(
                $"--status takes active, closed, dormant or insolvent, or its first letter, not '{typed}'."
            );
        }

        return new SearchFilter(Column, status => Ascii.Equals(status, code));

        bool IsTyped(string? word) => typed.Trim().Equals(word, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>An area (LS), a district (LS1, which is not LS11), a sector (LS1 2) or a whole postcode.</summary>
    public static SearchFilter Postcode(string typed)
    {
        var halves = typed.ToUpperInvariant().Split(separator: default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var wanted = Encoding.UTF8.GetBytes(string.Concat(halves));
        if (wanted.Length is 0 or > LongestPostcode || !halves.All(half => half.All(char.IsAsciiLetterOrDigit)))
        {
            throw BiException.Usage(
                $"--postcode takes a postcode or the start of one, such as 'LS1 2AB', LS1 or LS, not '{typed}'."
            );
        }

        var typedOutward = halves.Length > 1 ? halves[0].Length : 0;
        return new SearchFilter("PostCode", postcode => Fits(postcode, wanted, typedOutward));
    }

    private static bool Fits(ReadOnlySpan<byte> postcode, ReadOnlySpan<byte> wanted, int typedOutward)
    {
        Span<byte> letters = stackalloc byte[LongestPostcode + 1];
        var length = 0;
        foreach (var c in postcode)
        {
            if (c != ' ' && length < letters.Length)
            {
                letters[length] = char.IsAsciiLetterLower((char)c) ? (byte)(c - ('a' - 'A')) : c;
                if (length < wanted.Length && letters[length] != wanted[length])
                {
                    return false;
                }

                length++;
            }
        }

        if (length <= wanted.Length)
        {
            return length == wanted.Length;
        }

        var outward = length - InwardLength;
        if (typedOutward > 0)
        {
            return typedOutward == outward;
        }

        // Without a space, the text must end with the outward half, inside the inward half's letters,
        // or where the outward half's letters and digits change over.
        var beyondOutward = wanted.Length - outward;
        var changesOver = char.IsAsciiDigit((char)wanted[^1]) != char.IsAsciiDigit((char)letters[wanted.Length]);
        return beyondOutward is 0 or 2 || (beyondOutward < 0 && changesOver);
    }
}
