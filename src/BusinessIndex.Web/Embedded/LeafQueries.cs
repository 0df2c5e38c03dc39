using BusinessIndex.Entries;
using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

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

        var queries = fields.Select(field =>
            field.Kind == FieldKind.Number ? InNumbers(field, leaf) : InText(field, leaf)
        );
        return BestOf([.. queries.OfType<Query>()]);
    }

    private static Query? BestOf(List<Query> queries) =>
        queries.Count > 1 ? new DisjunctionMaxQuery(queries, tieBreakerMultiplier: 0) : queries.FirstOrDefault();

    private Query? InText(MappedField field, Leaf leaf) =>
        leaf switch
        {
            Words words => OfWords(field, words.Text),
            Phrase phrase => OfPhrase(field, phrase),
            Wildcard wildcard => Scan(field, TermPattern.OfWildcard(wildcard.Pattern, field.ForSearch.Normalise)),
            Expression expression => Scan(field, TermPattern.OfExpression(expression.Pattern)),
            Fuzzy fuzzy => OfNearWords(field, fuzzy),
            Between range => Scan(field, Normalised(field, range.Low), Normalised(field, range.High)),
            _ => throw new ArgumentOutOfRangeException(nameof(leaf)),
        };

    private static Bound Normalised(MappedField field, Bound bound) =>
        bound.Value is null ? bound : bound with { Value = field.ForSearch.Normalise(bound.Value) };

    // Text in a numeric field matches nothing, and is no error.
    private Query InNumbers(MappedField field, Leaf leaf)
    {
        static NumberRange? Exactly(string text) =>
            NumberRange.Between(new Bound(text, IsIncluded: true), new Bound(text, IsIncluded: true));
        var range = leaf switch
        {
            Words words => Exactly(words.Text),
            Phrase phrase => Exactly(phrase.Text),
            Between between => NumberRange.Between(between.Low, between.High),
            _ => null,
        };
        if (range is not var (low, high))
        {
            return Nothing;
        }

        if (DocumentMaker.IsUbrn(field))
        {
            return new ConstantScoreQuery(
                new DocumentRangeFilter(summaries, CountBelow(low), CountBelow(high + Int128.One))
            );
        }

        static Bound At(long number) => new(NumberTerms.Of(number), IsIncluded: true);
        return Scan(field, At(low), At(high));
    }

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

    private ConstantScoreQuery Scan(MappedField field, TermPattern pattern)
    {
        var prefix = new BytesRef(pattern.Prefix);
        var scan = new TermScanFilter(field.Name, pattern.Prefix, deadline)
        {
            IsPastTheEnd = term => !StringHelper.StartsWith(term, prefix),
            Accepts = term => pattern.Fits is null || pattern.Fits(term.Utf8ToString()),
        };
        return new ConstantScoreQuery(scan);
    }

    private ConstantScoreQuery Scan(MappedField field, Bound low, Bound high)
    {
        var first = new BytesRef(low.Value ?? "");
        var last = new BytesRef(high.Value ?? "");
        var scan = new TermScanFilter(field.Name, low.Value ?? "", deadline)
        {
            IsPastTheEnd = term => high.Value is not null && term.CompareTo(last) >= (high.IsIncluded ? 1 : 0),
            Accepts = term => low.IsIncluded || !term.BytesEquals(first),
        };
        return new ConstantScoreQuery(scan);
    }

    private sealed record SoughtUbrn(Int128 Ubrn) : IComparable<DocumentSummary>
    {
        public int CompareTo(DocumentSummary other) => Ubrn.CompareTo(other.Ubrn);
    }
}
