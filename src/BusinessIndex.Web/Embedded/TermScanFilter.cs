using BusinessIndex.Web.Syntax;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Embedded;

/// <summary>The accepted terms in a stretch of one field's terms.</summary>
internal sealed record TermScan(
    string Field,
    BytesRef First,
    Func<BytesRef, bool> IsPastTheEnd,
    Func<BytesRef, bool> Accepts
)
{
    public static TermScan Of(string field, TermPattern pattern)
    {
        var prefix = new BytesRef(pattern.Prefix);
        return new TermScan(
            field,
            prefix,
            IsPastTheEnd: term => !StringHelper.StartsWith(term, prefix),
            Accepts: term => pattern.Fits is null || pattern.Fits(term.Utf8ToString())
        );
    }

    public static TermScan Of(string field, Bound low, Bound high)
    {
        var first = new BytesRef(low.Value ?? "");
        var last = new BytesRef(high.Value ?? "");
        return new TermScan(
            field,
            first,
            IsPastTheEnd: term => high.Value is not null && term.CompareTo(last) >= (high.IsIncluded ? 1 : 0),
            Accepts: term => low.IsIncluded || !term.BytesEquals(first)
        );
    }
}

/// <summary>
/// The documents with a term of any of some scans, in one set of bits. Lucene's own wildcards and regular
/// expressions cannot be stopped, and some take minutes to compile.
/// </summary>
internal sealed class TermScanFilter(List<TermScan> scans, Deadline deadline) : Filter
{
    public override DocIdSet? GetDocIdSet(AtomicReaderContext context, IBits acceptDocs)
    {
        FixedBitSet? found = null;
        foreach (var scan in scans)
        {
            DocsEnum? documents = null;
            foreach (var term in TermsOf(scan, context.AtomicReader))
            {
                documents = term.Docs(acceptDocs, documents, DocsFlags.NONE);
                found ??= new FixedBitSet(context.Reader.MaxDoc);
                found.Or(documents);
            }
        }

        return found;
    }

    private IEnumerable<TermsEnum> TermsOf(TermScan scan, AtomicReader segment)
    {
        deadline.Check();
        var terms = segment.GetTerms(scan.Field)?.GetEnumerator();
        var hasTerm = terms is not null && terms.SeekCeil(scan.First) != TermsEnum.SeekStatus.END;
        for (; hasTerm && !scan.IsPastTheEnd(terms!.Term); hasTerm = terms.MoveNext())
        {
            deadline.Step();
            if (scan.Accepts(terms.Term))
            {
                yield return terms;
            }
        }
    }
}
