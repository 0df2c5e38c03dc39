namespace BusinessIndex.Web.Analysis;

/// <summary>Sets of spellings that mean the same, such as "plc, public limited company".</summary>
internal sealed class Synonyms(IEnumerable<string> rules)
{
    private readonly ILookup<string, Entry> _byFirstWord = rules
        .SelectMany(EntriesOf)
        .OrderByDescending(entry => entry.Words.Length)
        .ToLookup(entry => entry.Words[0]);

    /// <summary>From the left, makes one token of the longest spelling that starts at each word.</summary>
    public void Apply(List<Token> tokens)
    {
        for (var at = 0; at < tokens.Count; at++)
        {
            var rest = tokens.Skip(at).Select(token => token.Word);
            var found = _byFirstWord[tokens[at].Word]
                .FirstOrDefault(entry => rest.Take(entry.Words.Length).SequenceEqual(entry.Words));
            if (found is not null)
            {
                tokens.RemoveRange(at + 1, found.Words.Length - 1);
                tokens[at] = found.Token;
            }
        }
    }

    private static IEnumerable<Entry> EntriesOf(string rule)
    {
        var spellings = Array.ConvertAll(rule.Split(',', StringSplitOptions.TrimEntries), one => one.Split(' '));
        var shortForm = Array.Find(spellings, words => words.Length == 1)
            ?? throw new NotSupportedException($"The synonyms '{rule}' have no spelling of one word.");
        var token = new Token(shortForm[0], [.. spellings.Where(words => words != shortForm)]);
        return spellings.Select(words => new Entry(words, token));
    }

    private sealed record Entry(string[] Words, Token Token);
}
