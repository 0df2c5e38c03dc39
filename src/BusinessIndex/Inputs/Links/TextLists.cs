using System.Text;
using System.Text.RegularExpressions;
using BusinessIndex.Values;

namespace BusinessIndex.Links;

/// <summary>Reads a list that was written as one text: a;b, ['a', 'b'], {a,b}, c("a", "b") and their like.</summary>
internal static partial class TextLists
{
    private static readonly char[] Separators = [',', ';', '|', '\t', '\r', '\n', '\u0002', '\u001F'];

    /// <summary>
    /// Its items; null if the text shows that some are missing, or is only the name of a list's type.
    /// </summary>
    public static List<string>? Split(ReferenceKind kind, string text)
    {
        // Full-width commas and brackets mean what plain ones do.
        text = TextValues.Normalize(text, NormalizationForm.FormKC).Trim();
        if (NoContents().IsMatch(text) || IsNameOfType(text))
        {
            return null;
        }

        if (text is ['=', '"', .. var cell, '"'])
        {
            text = cell;
        }

        if (NullWords.Contains(text) || IsOneNumber(text))
        {
            return [text];
        }

        if (EmptyVector().IsMatch(text))
        {
            return [];
        }

        while (Bracketed().Match(text) is { Success: true } list)
        {
            text = list.Groups["items"].Value.Trim();
        }

        // What bracket is left has lost its other half.
        var items = Wrapped().Replace(text, "${item}");
        return items.AsSpan().ContainsAny("[]{}") ? null : [.. SplitItems(kind, items)];
    }

    /// <summary>Such as Power Query's [List] and [Record], or R's &lt;list&gt;. But [nan] is a list of no value.</summary>
    private static bool IsNameOfType(string text) =>
        WordInBrackets().Match(text) is { Success: true } found
        && !NullWords.Contains(text)
        && References.Paye(found.Groups["word"].Value) is not null;

    /// <summary>Such as 400,000,011 or 4,00000011E+08, whose commas part nothing.</summary>
    private static bool IsOneNumber(string text) =>
        text.AsSpan().ContainsAny(",.") && SpreadsheetText.IsNumber(SpreadsheetText.Unwrap(text).TrimStart('G', 'B'));

    private static IEnumerable<string> SplitItems(ReferenceKind kind, string items) =>
        Quoted()
            .Replace(items, ",${item},")
            .Split(Separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .SelectMany(item => SplitIfWhole(kind, item));

    /// <summary>Spaces and slashes are also found inside references, so they part only pieces that are whole.</summary>
    private static string[] SplitIfWhole(ReferenceKind kind, string item)
    {
        foreach (var separators in new[] { " ", " &+:", " &+:/" })
        {
            var pieces = item.Split(separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries);
            if (pieces.Length > 1 && pieces.All(piece => IsWhole(kind, piece)))
            {
                return pieces;
            }
        }

        return [item];
    }

    private static bool IsWhole(ReferenceKind kind, string piece)
    {
        var room = new byte[References.CompanyDigits];
        if (!References.TryCanonical(kind, Encoding.UTF8.GetBytes(piece), room, out var reference))
        {
            return true;
        }

        return kind switch
        {
            ReferenceKind.Company => piece.Count(char.IsAsciiDigit) >= 5,
            ReferenceKind.Vat => reference.Length >= 8,
            _ => OfficeAndEmployer().IsMatch(piece),
        };
    }

    // Java, .NET, JavaScript, PHP, Power Query and R print such words for a list.
    // NumPy and Spark put dots for the middle of a long one.
    [GeneratedRegex(
        @"@[0-9a-f]{4,}$|^System\.|^\[object |^(?:Array|List|Record|Table|Object)$|^<\w+ \[[0-9]+\]>$|\.\.\.|…|^<.* at 0x"
    )]
    private static partial Regex NoContents();

    [GeneratedRegex(@"^[\[(<{](?<word>[A-Za-z][A-Za-z .]*)[\])>}]$")]
    private static partial Regex WordInBrackets();

    [GeneratedRegex(@"^(?:character|integer|numeric|logical)\(0\)$", RegexOptions.IgnoreCase)]
    private static partial Regex EmptyVector();

    [GeneratedRegex(
        @"^[A-Za-z.]*(?:\((?<items>.*?)(?:,\s*dtype=[^()]*)?\)|\[(?<items>.*)\]|\{(?<items>.*)\})$",
        RegexOptions.Singleline
    )]
    private static partial Regex Bracketed();

    // One item in its type, as in np.int64(7) or Decimal('7').
    [GeneratedRegex(@"[A-Za-z][\w.]*\((?<item>[^()]*)\)")]
    private static partial Regex Wrapped();

    [GeneratedRegex("""(?<![\w'])(?:[ub]?'(?<item>[^']*)'|\\?"(?<item>[^"\\]*)\\?")(?!\w)""")]
    private static partial Regex Quoted();

    [GeneratedRegex("^[0-9]{3}(?:/[A-Za-z0-9]+|[A-Za-z][A-Za-z0-9]+|[A-Za-z0-9]{5,})$")]
    private static partial Regex OfficeAndEmployer();
}
