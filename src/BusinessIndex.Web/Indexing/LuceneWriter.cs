using Lucene.Net.Index;
using Lucene.Net.Store;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Indexing;

/// <summary>Writes one shard. Nothing is merged, so its documents keep the order in which they were added.</summary>
internal static class LuceneWriter
{
    private const int BufferMegabytes = 256;

    public static void Write(string path, Action<IndexWriter> fill)
    {
        using var directory = new MMapDirectory(new DirectoryInfo(path), NoLockFactory.GetNoLockFactory());
        var config = new IndexWriterConfig(LuceneVersion.LUCENE_48, analyzer: null)
        {
            RAMBufferSizeMB = BufferMegabytes,
            MergePolicy = NoMergePolicy.NO_COMPOUND_FILES,
            MergeScheduler = NoMergeScheduler.INSTANCE,
            UseCompoundFile = false,
        };
        var writer = new IndexWriter(directory, config);
        try
        {
            fill(writer);
            writer.Commit();
        }
        finally
        {
            // Disposing would first write out all that a cancelled build had buffered.
            writer.Rollback();
        }
    }
}
