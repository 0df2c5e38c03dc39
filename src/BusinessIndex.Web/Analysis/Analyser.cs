using System.Buffers;
using System.Text.RegularExpressions;

namespace BusinessIndex.Web.Analysis;

/// <summary>A character filter of the definition.</summary>
internal sealed record CharFilter(Regex Pattern, string With);

/// <summary>A token filter of the definition. It changes the tokens in place.</summary>
/// <param name="OfWord">Set if it only respells a word, in which case it also applies to wildcards and ranges.</param>
internal sealed record TokenFilter(Action<List<Token>> Apply, Func<string, string>? OfWord = null);

/// <summary>An analyser or a normaliser of the definition.</summary>
internal sealed class Analyser(CharFilter[] charFilters, bool splitsAtSpaces, TokenFilter[] filters)
{
    private const int LongestWord = 255;

    // Most values have nothing else, and the definition's character filters change none of these but the space.
    private static readonly SearchValues<char> Plain = SearchValues.Create(
        " 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    );

    private readonly string _space = Replace(" ", charFilters);
    private readonly int _firstRespellings = filters.TakeWhile(filter => filter.OfWord is not null).Count();

    public static Analyser Verbatim { get; } = new(charFilters: [], splitsAtSpaces: false, filters: []);

    public List<Token> Analyse(string text)
    {
        var tokens = new List<Token>();
        Analyse(text, tokens);
        return tokens;
    }

    /// <summary>The same, into an empty list.</summary>
    public void Analyse(string text, List<Token> tokens)
    {
        // Plain text comes out the same if it is respelt whole, which saves a copy of each word.
        var respelt = text.ContainsAnyExcept(Plain) ? 0 : _firstRespellings;
        text = Replace(text);
        foreach (var filter in filters.AsSpan(..respelt))
        {
            text = filter.OfWord!(text);
        }

        if (splitsAtSpaces)
        {
            Split(text, tokens);
        }
        else
        {
            tokens.Add(new Token(text));
        }

        foreach (var filter in filters.AsSpan(respelt..))
        {
            filter.Apply(tokens);
        }
    }

    /// <summary>Text that is matched as it is, without being cut into words.</summary>
    public string Normalise(string text)
    {
        text = Replace(text);
        foreach (var filter in filters)
        {
            text = filter.OfWord?.Invoke(text) ?? text;
        }

        return text;
    }

    private static void Split(string text, List<Token> tokens)
    {
        var start = 0;
        for (var at = 0; at <= text.Length; at++)
        {
            var isBreak = at == text.Length || char.IsWhiteSpace(text[at]);
            if (isBreak || at - start == LongestWord)
            {
                if (at > start)
                {
                    tokens.Add(new Token(text[start..at]));
                }

                start = isBreak ? at + 1 : at;
            }
        }
    }

    private string Replace(string text) =>
        text.ContainsAnyExcept(Plain)
            ? Replace(text, charFilters)
            : text.Replace(" ", _space, StringComparison.Ordinal);

    private static string Replace(string text, CharFilter[] charFilters)
    {
        foreach (var charFilter in charFilters)
        {
            text = charFilter.Pattern.Replace(text, charFilter.With);
        }

        return text;
    }
}
