using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using BusinessIndex.Names;

namespace BusinessIndex.Web.Analysis;

/// <summary>The kinds of token filter that the definition uses.</summary>
internal static partial class TokenFilters
{
    /// <param name="options">Null for a filter that is built into Elasticsearch.</param>
    public static TokenFilter Create(string name, JsonNode? options) =>
        ((string?)options?["type"] ?? name) switch
        {
            "lowercase" => Respelling(word => word.ToLowerInvariant()),
            "uppercase" => Respelling(word => word.ToUpperInvariant()),
            "asciifolding" => Respelling(AsciiFolding.Fold),
            "truncate" => Truncation((int)options!["length"]!),
            "pattern_capture" => Captures(options!["patterns"]!.AsArray().GetValues<string>()),
            "synonym_graph" => new TokenFilter(new Synonyms(options!["synonyms"]!.AsArray().GetValues<string>()).Apply),
            "word_delimiter_graph" => EachToken(WholeOrInParts),
            // Tokens are laid flat as they are indexed.
            "flatten_graph" => new TokenFilter(_ => { }),
            var type => throw new NotSupportedException($"The embedded index has no token filter '{type}'."),
        };

    private static TokenFilter EachToken(Func<Token, Token> change) =>
        new(tokens =>
        {
            for (var at = 0; at < tokens.Count; at++)
            {
                tokens[at] = change(tokens[at]);
            }
        });

    private static TokenFilter Respelling(Func<string, string> respell) =>
        EachToken(token => token with { Word = respell(token.Word) }) with
        {
            OfWord = respell,
        };

    private static TokenFilter Truncation(int length) =>
        EachToken(token => token.Word.Length > length ? new Token(token.Word[..length]) : token);

    private static TokenFilter Captures(IEnumerable<string> patterns)
    {
        var pattern = new Regex(string.Join('|', patterns), RegexOptions.Compiled);
        return EachToken(token =>
        {
            var groups = pattern.Match(token.Word).Groups;
            var captured = new List<string[]>(groups.Count);
            for (var group = 1; group < groups.Count; group++)
            {
                if (groups[group].Success)
                {
                    captured.Add([groups[group].Value]);
                }
            }

            return token with
            {
                Others = captured,
            };
        });
    }

    private static Token WholeOrInParts(Token token)
    {
        if (!Delimiters().IsMatch(token.Word))
        {
            return token;
        }

        var parts = Array.FindAll(Delimiters().Split(token.Word), part => part.Length > 0);
        return new Token(string.Concat(parts), parts.Length > 1 ? [parts] : null);
    }

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex Delimiters();
}
