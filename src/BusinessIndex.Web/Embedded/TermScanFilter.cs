using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Embedded;

/// <summary>
/// The documents with any accepted term in a stretch of a field's terms. Lucene's own wildcards and regular
/// expressions cannot be stopped, and some take minutes to compile.
/// </summary>
internal sealed class TermScanFilter(string field, string first, Deadline deadline) : Filter
{
    public required Func<BytesRef, bool> IsPastTheEnd { get; init; }

    public Func<BytesRef, bool> Accepts { get; init; } = _ => true;

    public override DocIdSet? GetDocIdSet(AtomicReaderContext context, IBits acceptDocs)
    {
        deadline.Check();
        var terms = context.AtomicReader.GetTerms(field)?.GetEnumerator();
        if (terms is null || terms.SeekCeil(new BytesRef(first)) == TermsEnum.SeekStatus.END)
        {
            return null;
        }

        FixedBitSet? found = null;
        DocsEnum? documents = null;
        while (!IsPastTheEnd(terms.Term))
        {
            deadline.Step();
            if (Accepts(terms.Term))
            {
                documents = terms.Docs(acceptDocs, documents, DocsFlags.NONE);
                found ??= new FixedBitSet(context.Reader.MaxDoc);
                found.Or(documents);
            }

            if (!terms.MoveNext())
            {
                break;
            }
        }

        return found;
    }
}
