using BusinessIndex.Entries;
using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;
using Lucene.Net.Index;
using Lucene.Net.Search;

namespace BusinessIndex.Web.Embedded;

/// <summary>Lucene's query for each word, phrase, pattern or range, in each field that it may be in.</summary>
internal sealed class LeafQueries(
    MappedArray<DocumentSummary> summaries,
    SpellingDictionary spellings,
    Search search,
    Deadline deadline
)
{
    private const int MostTerms = 16_384;
    private const int MostPhrases = 256;
    private const int MostExpressions = 16;

    private readonly Dictionary<string, TermPattern> _expressions = [];
    private int _terms;

    private static Query Nothing => new BooleanQuery();

    public Query? Of(Leaf leaf)
    {
        deadline.Check();
        var fields = Mapping.Current.Matching(leaf.Field).ToList();
        if (fields.Count == 0)
        {
            return Nothing;
        }

        if (leaf is Exists or Between { Low.Value: null, High.Value: null })
        {
            var columns = fields.Aggregate(0, (bits, field) => bits | (1 << EntrySchema.PositionOf(field.Column)));
            return new ConstantScoreQuery(new DocumentRangeFilter(summaries, first: 0, summaries.Count, columns));
        }

        // Each filter holds a bit for every document, so the scans of all the fields share one.
        var scans = fields.Select(field => ScanOf(field, leaf)).OfType<TermScan>().ToList();
        var queries = fields.Select(field => QueryOf(field, leaf)).OfType<Query>().ToList();
        if (scans.Count > 0)
        {
            queries.Add(new ConstantScoreQuery(new TermScanFilter(scans, deadline)));
        }

        return BestOf(queries);
    }

    private static Query? BestOf(List<Query> queries) =>
        queries.Count > 1 ? new DisjunctionMaxQuery(queries, tieBreakerMultiplier: 0) : queries.FirstOrDefault();

    private Query? QueryOf(MappedField field, Leaf leaf) =>
        leaf switch
        {
            _ when DocumentMaker.IsUbrn(field) && NumberRange.Of(leaf) is { } range => OfUbrns(range),
            // Text in a numeric field matches nothing, and is no error.
            _ when field.Kind == FieldKind.Number => Nothing,
            Words words => OfWords(field, words.Text),
            Phrase phrase => OfPhrase(field, phrase),
            Fuzzy fuzzy => OfNearWords(field, fuzzy),
            _ => null,
        };

    private TermScan? ScanOf(MappedField field, Leaf leaf) =>
        leaf switch
        {
            _ when DocumentMaker.IsUbrn(field) => null,
            _ when field.Kind == FieldKind.Number => NumberRange.Of(leaf)?.ScanOf(field.Name),
            Wildcard wildcard => TermScan.Of(
                field.Name,
                TermPattern.OfWildcard(wildcard.Pattern, field.ForSearch.Normalise)
            ),
            Expression expression => TermScan.Of(field.Name, PatternOf(expression)),
            Between range => TermScan.Of(field.Name, Normalised(field, range.Low), Normalised(field, range.High)),
            _ => null,
        };

    private TermPattern PatternOf(Expression expression)
    {
        if (!_expressions.TryGetValue(expression.Pattern, out var pattern))
        {
            pattern = _expressions[expression.Pattern] = TermPattern.OfExpression(expression.Pattern);
        }

        return _expressions.Count <= MostExpressions
            ? pattern
            : throw new BadQueryException($"The query has more than {MostExpressions} regular expressions.");
    }

    private static Bound Normalised(MappedField field, Bound bound) =>
        bound.Value is null ? bound : bound with { Value = field.ForSearch.Normalise(bound.Value) };

    private ConstantScoreQuery OfUbrns(NumberRange range) =>
        new(new DocumentRangeFilter(summaries, CountBelow(range.Low), CountBelow(range.High + Int128.One)));

    /// <summary>How many businesses have a lower UBRN. Documents are in order of UBRN.</summary>
    private int CountBelow(Int128 ubrn)
    {
        var at = summaries.Values.BinarySearch(new SoughtUbrn(ubrn));
        return at < 0 ? ~at : at;
    }

    private Query? OfWords(MappedField field, string text)
    {
        var places = field
            .ForSearch.Analyse(text)
            .ConvertAll(token => BestOf([.. token.Spellings.Select(words => InARow(field, words, slop: 0))])!);
        if (places.Count <= 1)
        {
            return places.FirstOrDefault();
        }

        var all = new BooleanQuery(disableCoord: true);
        places.ForEach(place => all.Add(place, search.Query!.NeedsAll ? Occur.MUST : Occur.SHOULD));
        return all;
    }

    private Query? OfPhrase(MappedField field, Phrase phrase)
    {
        List<string[]> readings =
        [
            [],
        ];
        foreach (var token in field.ForPhrase.Analyse(phrase.Text))
        {
            readings = [.. readings.SelectMany(_ => token.Spellings, (start, words) => (string[])[.. start, .. words])];
            if (readings.Count > MostPhrases)
            {
                throw new BadQueryException("A phrase in the query has too many words with synonyms.");
            }
        }

        return readings is [[]] ? null : BestOf(readings.ConvertAll(words => InARow(field, words, phrase.Slop)));
    }

    private Query OfNearWords(MappedField field, Fuzzy fuzzy)
    {
        var word = field.ForSearch.Normalise(fuzzy.Word);
        var queries = spellings
            .Near(field.Name, word, fuzzy.Edits, deadline)
            .Take(search.NearWords)
            .Select(near => new ConstantScoreQuery(InARow(field, [near.Word], slop: 0)) { Boost = near.Likeness });
        return BestOf([.. queries]) ?? Nothing;
    }

    private Query InARow(MappedField field, string[] words, int slop)
    {
        _terms += words.Length;
        if (_terms > MostTerms)
        {
            throw new BadQueryException($"The query stands for more than {Figures.Count(MostTerms)} words.");
        }

        if (words.Length == 1)
        {
            return new TermQuery(new Term(field.Name, words[0]));
        }

        var phrase = new PhraseQuery { Slop = slop };
        Array.ForEach(words, word => phrase.Add(new Term(field.Name, word)));
        return phrase;
    }

    private sealed record SoughtUbrn(Int128 Ubrn) : IComparable<DocumentSummary>
    {
        public int CompareTo(DocumentSummary other) => Ubrn.CompareTo(other.Ubrn);
    }
}
