using System.Text;
using System.Text.RegularExpressions;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Lookups;

/// <summary>A wildcard or a regular expression that a whole term must fit, with no runaway backtracking.</summary>
/// <param name="Prefix">What every such term starts with.</param>
/// <param name="Fits">Null if the prefix is all there is to it.</param>
internal sealed partial record TermPattern(string Prefix, Func<string, bool>? Fits)
{
    private const int AnyRun = -1;
    private const int AnyOne = -2;

    public static TermPattern OfWildcard(string pattern, Func<string, string> normalise)
    {
        var parts = WildcardParts().Matches(pattern).Select(match => match.Value).ToList();
        string Plain(string part) => normalise(Lexer.Unescape(part));
        var prefix = parts[0] is "*" or "?" ? "" : Plain(parts[0]);
        if (parts is [not ("*" or "?"), "*"])
        {
            return new TermPattern(prefix, Fits: null);
        }

        var symbols = parts
            .SelectMany(part =>
                part switch
                {
                    "*" => [AnyRun],
                    "?" => [AnyOne],
                    _ => Plain(part).Select(letter => (int)letter),
                }
            )
            .ToArray();
        return new TermPattern(prefix, term => FitsWildcard(symbols, term));
    }

    /// <summary>Lucene's expressions have no anchors, so ^ and $ are plain text there.</summary>
    public static TermPattern OfExpression(string pattern)
    {
        var expression = new StringBuilder();
        foreach (var part in ExpressionParts().Matches(pattern).Select(match => match.Value))
        {
            if (part is "~" or "&" or "<" or "@" or "#" or "\"")
            {
                throw new BadQueryException($"The embedded index has no operator {part} in regular expressions.");
            }

            expression.Append(part is "^" or "$" ? $"\\{part}" : part);
        }

        var prefix = pattern.Contains('|') ? "" : PlainStart().Match(pattern).Value;
        return new TermPattern(prefix, Compile(expression.ToString()).IsMatch);
    }

    // A compiled expression for each wildcard in each field would take hundreds of MB for one long query.
    private static bool FitsWildcard(ReadOnlySpan<int> symbols, ReadOnlySpan<char> term)
    {
        var (symbol, letter) = (0, 0);
        var (afterStar, endOfRun) = (0, 0);
        while (letter < term.Length)
        {
            var wanted = symbol < symbols.Length ? symbols[symbol] : (int?)null;
            if (wanted == AnyRun)
            {
                (afterStar, endOfRun) = (++symbol, letter);
            }
            else if (wanted == AnyOne || wanted == term[letter])
            {
                (symbol, letter) = (symbol + 1, letter + 1);
            }
            else if (afterStar > 0)
            {
                // The last star takes one more letter, and what follows it is tried again.
                (symbol, letter) = (afterStar, ++endOfRun);
            }
            else
            {
                return false;
            }
        }

        return !symbols[symbol..].ContainsAnyExcept(AnyRun);
    }

    private static Regex Compile(string expression)
    {
        try
        {
            // Alone first, so that a stray bracket cannot pair up with those around it.
            _ = new Regex(expression);
            return new Regex($@"\A(?:{expression})\z", RegexOptions.NonBacktracking | RegexOptions.Singleline);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new BadQueryException("A regular expression in the query is malformed, or too complex.");
        }
    }

    [GeneratedRegex(@"[*?]|(?:\\.|[^*?\\])+", RegexOptions.Singleline)]
    private static partial Regex WildcardParts();

    [GeneratedRegex(@"\\.|\[[^\]]*\]|.", RegexOptions.Singleline)]
    private static partial Regex ExpressionParts();

    [GeneratedRegex("^(?:[A-Za-z0-9](?![*?{]))*")]
    private static partial Regex PlainStart();
}
