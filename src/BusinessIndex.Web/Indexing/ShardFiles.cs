using BusinessIndex.Tables;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Indexing;

/// <summary>What one thread writes beside Lucene. The two tables are sorted once every thread has finished.</summary>
internal sealed class ShardFiles(string names, string words, string values) : IDisposable
{
    private readonly FileStream[] _files = [File.Create(words), File.Create(values)];

    public Stream Names { get; } = File.Create(names, bufferSize: 1 << 16);

    public TableWriter Words => field ??= new TableWriter(_files[0], WordIndex.Columns, TableStyle.Fast);

    public TableWriter Values => field ??= new TableWriter(_files[1], WholeValues.Columns, TableStyle.Fast);

    public void Finish()
    {
        Words.Finish();
        Values.Finish();
    }

    public void Dispose()
    {
        Words.Dispose();
        Values.Dispose();
        Names.Dispose();
        Array.ForEach(_files, file => file.Dispose());
    }
}
