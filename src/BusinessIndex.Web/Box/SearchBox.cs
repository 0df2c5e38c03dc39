using BusinessIndex.Queries;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Box;

/// <summary>How the hits fit what was typed.</summary>
internal enum MatchKind
{
    Everything,
    Reference,
    Words,
    Starts,
    Address,
    Typo,
}

internal sealed record BoxResult(Hits Hits, MatchKind Kind);

/// <summary>The page's one box. It tries ever more forgiving readings of the text, until one finds something.</summary>
internal sealed class SearchBox
{
    public const int LongestText = 200;

    private const int MostWords = 24;
    private const int NearWords = 150;

    // Shorter numbers are as likely to be in a name.
    private const int DigitsOfReference = 5;

    private readonly List<TypedText> _readings;

    public SearchBox(string typed)
    {
        var plain = string.Concat(typed.Select(c => char.IsWhiteSpace(c) || char.IsControl(c) ? ' ' : c));
        Text = string.Join(' ', plain.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        if (Text.Length > LongestText || Text.Split(' ', '-', '/', '.', ',', '&').Count(IsWord) > MostWords)
        {
            throw new BadQueryException($"Type at most {MostWords} words, and at most {LongestText} characters.");
        }

        _readings = TypedText.ReadingsOf(Text);
        var mayBeReference = Text.Any(char.IsAsciiDigit);
        References = mayBeReference ? Reading.Of(Text) : [];

        static bool IsWord(string word) => word.Length > 0;
    }

    public string Text { get; }

    public List<Reading> References { get; }

    public bool LooksLikeReference => References.Count > 0 && Text.Count(char.IsAsciiDigit) >= DigitsOfReference;

    /// <param name="page">Its query is left out.</param>
    public Task<BoxResult> FindAsync(ISearchIndex index, Search page, CancellationToken cancel)
    {
        Attempt[] byName =
        [
            new(MatchKind.Words, Either(ByName(name => name.AsTyped), ByReference())),
            new(MatchKind.Starts, ByName(name => name.AllBegun)),
            new(MatchKind.Address, ByName(name => name.InAnyField)),
            new(MatchKind.Typo, ByName(name => name.WithTypos(edits: 1))),
            new(MatchKind.Typo, ByName(name => name.WithTypos(edits: 2))),
        ];
        return Text.Length == 0 ? EverythingAsync(index, page, cancel) : TryInTurnAsync(index, page, byName, cancel);
    }

    /// <summary>The same for text whose last word is not finished.</summary>
    public Task<BoxResult> SuggestAsync(ISearchIndex index, int limit, CancellationToken cancel)
    {
        Attempt[] byName =
        [
            new(MatchKind.Starts, Either(ByName(name => name.LastBegun), ByName(name => name.AsTyped))),
            new(MatchKind.Typo, ByName(name => name.WithTyposAndLastBegun())),
        ];
        return TryInTurnAsync(index, new Search(Query: null, Offset: 0, limit), byName, cancel);
    }

    private static async Task<BoxResult> EverythingAsync(ISearchIndex index, Search page, CancellationToken cancel) =>
        new(await index.SearchAsync(page, cancel), MatchKind.Everything);

    private static string Either(params IEnumerable<string> queries) =>
        string.Join(" OR ", queries.Where(query => query.Length > 0).Select(query => $"({query})"));

    private static string FieldOf(Reading reading) => reading.Kind == Reading.Ubrn ? "id" : reading.EntryColumn;

    private static string Within(TypedText reading, Func<NameQueries, string> queryOf)
    {
        var name = new NameQueries(reading.Name);
        if (name.IsEmpty)
        {
            return reading.Postcode ?? "";
        }

        return reading.Postcode is null ? queryOf(name) : $"({queryOf(name)}) AND {reading.Postcode}";
    }

    private string ByName(Func<NameQueries, string> queryOf) =>
        Either(_readings.Select(reading => Within(reading, queryOf)));

    private string ByReference() =>
        Either(References.Select(reading => $"{FieldOf(reading)}:\"{Lexer.Escape(reading.Value)}\""));

    private async Task<BoxResult> TryInTurnAsync(
        ISearchIndex index,
        Search page,
        Attempt[] byName,
        CancellationToken cancel
    )
    {
        Attempt[] attempts = LooksLikeReference ? [new(MatchKind.Reference, ByReference()), .. byName] : byName;
        var hits = new Hits(RunId: null, Total: 0, Entries: []);
        foreach (var (kind, query) in attempts.Where(one => one.Query.Length > 0).DistinctBy(one => one.Query))
        {
            var search = page with
            {
                Query = QueryParser.Parse(query),
                Name = _readings[0].Name,
                OtherName = Text,
                IsScored = kind == MatchKind.Typo,
                NearWords = NearWords,
            };
            hits = await index.SearchAsync(search, cancel);
            if (hits.Unfiltered > 0)
            {
                return new BoxResult(hits, kind);
            }
        }

        return new BoxResult(hits, MatchKind.Words);
    }

    private sealed record Attempt(MatchKind Kind, string Query);
}
