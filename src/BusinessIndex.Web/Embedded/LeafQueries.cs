using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;
using Lucene.Net.Search;

namespace BusinessIndex.Web.Embedded;

/// <summary>Lucene's query for each word, phrase, pattern or range, in each field that it may be in.</summary>
internal sealed class LeafQueries(ReleaseIndex index, bool needsAll, Deadline deadline)
{
    private const int MostTerms = 16_384;
    private const int MostPhrases = 256;
    private const int MostExpressions = 16;

    // A whole value is as telling as a rare word, and a word counts for more in a name than in an address.
    private const int ScoreOfWholeValue = 16;
    private const int BoostOfName = 2;

    // As with the scores of words, sums of these do not depend on their order.
    private const float StepOfLikeness = 1f / 16;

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
            return Having(fields);
        }

        var queries = fields.Select(field => QueryOf(field, leaf)).OfType<Query>().ToList();
        if (leaf is Fuzzy fuzzy)
        {
            var near = new NearTerms(index, fuzzy, deadline).In(
                fields.FindAll(field => field.Kind != FieldKind.Number)
            );
            return BestOf([.. queries, .. OfNearTerms([.. near])]) ?? Nothing;
        }

        // Each filter holds a bit for every document, so the scans of all the fields share one.
        var scans = fields.Select(field => ScanOf(field, leaf)).OfType<TermScan>().ToList();
        if (scans.Count > 0)
        {
            queries.Add(new ConstantScoreQuery(new TermScanFilter(scans, deadline)));
        }

        var whole = index.Values.Find([.. scans, .. fields.SelectMany(field => WholeValueOf(field, leaf))], deadline);
        var found = OfRows(whole.Select(one => one.Row), scans.Count > 0 ? 1 : ScoreOfWholeValue);
        return BestOf(found is null ? queries : [.. queries, found]);
    }

    private static Query? BestOf(List<Query> queries) =>
        queries.Count > 1 ? new DisjunctionMaxQuery(queries, tieBreakerMultiplier: 0) : queries.FirstOrDefault();

    private static IEnumerable<TermScan> WholeValueOf(MappedField field, Leaf leaf) =>
        field.HasWholeValues && ((leaf as Words)?.Text ?? (leaf as Phrase)?.Text) is { } text
            ? [TermScan.Of(field.Name, field.ForSearch.Normalise(text))]
            : [];

    private Query? QueryOf(MappedField field, Leaf leaf) =>
        leaf switch
        {
            _ when field.IsUbrn && NumberRange.Of(leaf) is { } range => OfUbrns(range),
            // Text in a numeric field matches nothing, and is no error.
            _ when field.Kind == FieldKind.Number => Nothing,
            Words words => OfWords(field, words.Text),
            Phrase phrase => OfPhrase(field, phrase),
            _ => null,
        };

    private TermScan? ScanOf(MappedField field, Leaf leaf) =>
        leaf switch
        {
            _ when field.IsUbrn => null,
            _ when field.Kind == FieldKind.Number => NumberRange.Of(leaf)?.ScanOf(field.Column),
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

    /// <summary>Null if there are none.</summary>
    private ConstantScoreQuery? OfRows(IEnumerable<int> rows, float score = 1)
    {
        var filter = new RowFilter(index, rows);
        return filter.IsEmpty ? null : new ConstantScoreQuery(filter) { Boost = score };
    }

    private Query Having(List<MappedField> fields)
    {
        if (fields.Exists(field => field.IsUbrn))
        {
            return new MatchAllDocsQuery();
        }

        var columns = fields.Aggregate(0, (bits, field) => bits | (1 << Array.IndexOf(Entry.Columns, field.Column)));
        return OfRows(Enumerable.Range(0, index.Rows).Where(row => (index.FilledColumns[row] & columns) != 0))
            ?? Nothing;
    }

    private Query OfUbrns(NumberRange range)
    {
        var low = Array.BinarySearch(index.Ubrns, range.Low);
        var high = Array.BinarySearch(index.Ubrns, range.High);
        var first = low < 0 ? ~low : low;
        var end = high < 0 ? ~high : high + 1;
        return OfRows(Enumerable.Range(first, end - first)) ?? Nothing;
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
        places.ForEach(place => all.Add(place, needsAll ? Occur.MUST : Occur.SHOULD));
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

    private IEnumerable<Query> OfNearTerms(List<NearTerm> terms)
    {
        foreach (
            var alike in terms.GroupBy(near =>
                Math.Max(1, MathF.Round(near.Likeness / StepOfLikeness)) * StepOfLikeness
            )
        )
        {
            var inLucene = alike.Where(near => near.Rows.Count == 0).Select(near => TermScan.Of(near.Field, near.Word));
            yield return new ConstantScoreQuery(new TermScanFilter([.. inLucene], deadline)) { Boost = alike.Key };
            yield return OfRows(alike.SelectMany(near => near.Rows), alike.Key) ?? Nothing;
        }
    }

    private Query InARow(MappedField field, string[] words, int slop)
    {
        _terms += words.Length;
        if (_terms > MostTerms)
        {
            throw new BadQueryException($"The query stands for more than {Figures.Count(MostTerms)} words.");
        }

        var boost = field.Column is "BusinessName" or "TradingStyle" ? BoostOfName : 1;
        if (words.Length == 1)
        {
            return new TermQuery(LuceneTerms.Of(field.Name, words[0])) { Boost = boost };
        }

        var phrase = new PhraseQuery { Slop = slop, Boost = boost };
        Array.ForEach(words, word => phrase.Add(LuceneTerms.Of(field.Name, word)));
        return phrase;
    }
}
