using BusinessIndex.Web.Lookups;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Embedded;

/// <summary>
/// The documents with a term of any of some scans, in one set of bits. Lucene's own wildcards and regular
/// expressions cannot be stopped, and some take minutes to compile.
/// </summary>
internal sealed class TermScanFilter(List<TermScan> scans, Deadline deadline) : Filter
{
    public override DocIdSet? GetDocIdSet(AtomicReaderContext context, IBits acceptDocs)
    {
        FixedBitSet? found = null;
        foreach (var documents in TermScan.Run(scans, context.AtomicReader, deadline))
        {
            found ??= new FixedBitSet(context.Reader.MaxDoc);
            found.Or(documents);
        }

        return found;
    }
}
