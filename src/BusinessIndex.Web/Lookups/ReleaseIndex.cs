using BusinessIndex.Searches;
using BusinessIndex.Web.Searching;
using DuckDB.NET.Data;
using DuckDB.NET.Native;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Store;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Lookups;

/// <summary>
/// One release's index, open for any number of threads. A business is known by its <b>row</b> among the entries, which
/// are in order of UBRN. Lucene's documents are in another order, and some belong to businesses as they once were.
/// </summary>
internal sealed class ReleaseIndex : IDisposable
{
    /// <summary>The row of a document that is out of date.</summary>
    public const int NoRow = -1;

    private readonly int[] _documents;
    private readonly int[] _rows;
    private readonly List<EntryFiles> _entries;
    private readonly int[] _shardStarts;

    public ReleaseIndex(IndexFolder folder, string runId)
    {
        RunId = runId;
        Ubrns = ArrayFile.Read<long>(folder.Ubrns);
        FilledColumns = ArrayFile.Read<int>(folder.FilledColumns);
        Names = new TextLines(folder.AllNames);
        Words = new WordIndex(folder);
        Postcodes = new PostcodeIndex(folder);
        Facets = new FacetTable(folder);
        Values = new WholeValues(folder, RowOf);
        var shards = folder.Shards.ToList();
        Reader = new MultiReader([.. shards.Select(OpenReader)]);
        _entries = shards.ConvertAll(shard => new EntryFiles(shard));
        _shardStarts = [.. Reader.Context.Children.Select(shard => shard.DocBaseInParent)];
        _documents = ArrayFile.Read<int>(folder.Documents);
        _rows = new int[Reader.MaxDoc];
        Array.Fill(_rows, NoRow);
        for (var row = 0; row < Rows; row++)
        {
            _rows[_documents[row]] = row;
        }
    }

    public string RunId { get; }

    public int Rows => Ubrns.Length;

    public long[] Ubrns { get; }

    /// <summary>For each row, a bit for each of <see cref="Entry.Columns"/> that has a value.</summary>
    public int[] FilledColumns { get; }

    /// <summary>For each row, all its names, each a <see cref="PackedName"/>.</summary>
    public TextLines Names { get; }

    public WordIndex Words { get; }

    public PostcodeIndex Postcodes { get; }

    public FacetTable Facets { get; }

    public WholeValues Values { get; }

    public IndexReader Reader { get; }

    /// <summary>Its files have gone bad since it was opened. It refuses searches, and must be opened anew.</summary>
    public bool IsDamaged { get; private set; }

    public int RowOf(int document) => _rows[document];

    public int DocumentOf(int row) => _documents[row];

    /// <summary>Whatever reads the index does so in here, which notices damage.</summary>
    public T Read<T>(Func<T> read)
    {
        try
        {
            return IsDamaged ? throw Damage() : read();
        }
        catch (Exception error) when (error is IOException or DuckDBException { ErrorType: DuckDBErrorType.Io })
        {
            IsDamaged = true;
            throw Damage();
        }
    }

    public Entry EntryAt(long row)
    {
        var shard = ReaderUtil.SubIndex(_documents[row], _shardStarts);
        var document = _documents[row] - _shardStarts[shard];
        return StoredEntry.Read(Ubrns[row], Read(() => _entries[shard].Read(document)));
    }

    /// <summary>Adds to a set the rows that have one of some terms in Lucene.</summary>
    public FixedBitSet Mark(FixedBitSet rows, IReadOnlyList<TermScan> scans, Deadline deadline)
    {
        foreach (var segment in Reader.Leaves)
        {
            var rowOf = _rows.AsSpan(segment.DocBase);
            foreach (var documents in TermScan.Run(scans, segment.AtomicReader, deadline))
            {
                for (var next = documents.NextDoc(); next != DocIdSetIterator.NO_MORE_DOCS; next = documents.NextDoc())
                {
                    if (rowOf[next] != NoRow)
                    {
                        rows.Set(rowOf[next]);
                    }
                }
            }
        }

        return rows;
    }

    public void Dispose()
    {
        Reader.Dispose();
        Values.Dispose();
        _entries.ForEach(files => files.Dispose());
    }

    /// <summary>
    /// Not MMapDirectory: in this version of Lucene.Net it is several times slower, and a mapped file that is cut
    /// short kills the process.
    /// </summary>
    private static DirectoryReader OpenReader(string folder) =>
        DirectoryReader.Open(new NIOFSDirectory(new DirectoryInfo(folder), NoLockFactory.GetNoLockFactory()));

    private static BiException Damage() =>
        BiException.Failed(
            "A file of the search index has been damaged, so it is being built again. Try again shortly."
        );
}
