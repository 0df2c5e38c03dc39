using BusinessIndex.Tables;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Indexing;

/// <summary>What one thread writes beside Lucene. The whole values are sorted once every thread has finished.</summary>
internal sealed class ShardFiles(string names, string values) : IDisposable
{
    private readonly FileStream _values = File.Create(values);

    public Stream Names { get; } = File.Create(names, bufferSize: 1 << 16);

    public TableWriter Values => field ??= new TableWriter(_values, WholeValues.Columns, TableStyle.Fast);

    public void Dispose()
    {
        Values.Dispose();
        Names.Dispose();
        _values.Dispose();
    }
}
