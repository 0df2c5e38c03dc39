using BusinessIndex.Web.Syntax;
using Lucene.Net.Index;

namespace BusinessIndex.Web.Lookups;

/// <summary>The accepted terms in a stretch of one field's terms.</summary>
/// <param name="Last">Null if the stretch has no end.</param>
/// <param name="Accepts">Null for all of them.</param>
internal sealed record TermScan(string Field, string First, string? Last, Func<string, bool>? Accepts = null)
{
    private const string LastCharacter = "\U0010FFFF";

    public static TermScan Of(string field, string term) => new(field, term, term);

    public static TermScan Starting(string field, string start) => new(field, start, start + LastCharacter);

    public static TermScan Of(string field, TermPattern pattern) =>
        Starting(field, pattern.Prefix) with
        {
            Accepts = pattern.Fits,
        };

    public static TermScan Of(string field, Bound low, Bound high) =>
        new(field, low.Value ?? "", high.Value, term =>
            (low.IsIncluded || term != low.Value) && (high.IsIncluded || term != high.Value)
        );

    /// <summary>The segment's documents of each term in turn. Each is good until the next.</summary>
    public static IEnumerable<DocsEnum> Run(IEnumerable<TermScan> scans, AtomicReader segment, Deadline deadline)
    {
        foreach (var ofField in scans.GroupBy(scan => scan.Field))
        {
            deadline.Check();
            var terms = segment.GetTerms(LuceneTerms.HomeOf(ofField.Key))?.GetEnumerator();
            DocsEnum? documents = null;
            foreach (var term in terms is null ? [] : ofField.SelectMany(scan => scan.Walk(terms, deadline)))
            {
                yield return documents = term.Docs(liveDocs: null, documents, DocsFlags.NONE);
            }
        }
    }

    private IEnumerable<TermsEnum> Walk(TermsEnum terms, Deadline deadline)
    {
        var first = LuceneTerms.Of(Field, First).Bytes;
        var last = LuceneTerms.Of(Field, Last ?? LastCharacter).Bytes;
        var isOneTerm = First == Last;
        var hasTerm = isOneTerm ? terms.SeekExact(first) : terms.SeekCeil(first) != TermsEnum.SeekStatus.END;
        while (hasTerm && terms.Term.CompareTo(last) <= 0)
        {
            deadline.Step();
            if (Accepts is null || Accepts(LuceneTerms.WordOf(terms.Term)))
            {
                yield return terms;
            }

            hasTerm = !isOneTerm && terms.MoveNext();
        }
    }
}
