using BusinessIndex.Tables;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Indexing;

/// <summary>What one thread writes beside Lucene. The whole values are sorted once every thread has finished.</summary>
/// <param name="shard">Lucene's folder, which also takes the <see cref="EntryFiles"/>.</param>
/// <param name="values">A file for each of the fields of <see cref="WholeValues"/>.</param>
internal sealed class ShardFiles(string shard, string names, string[] values) : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly FileStream _entries = File.Create(Path.Join(shard, EntryFiles.EntriesName), BufferBytes);
    private readonly List<long> _bounds = [0];
    private readonly FileStream[] _values = Array.ConvertAll(values, File.Create);

    public Stream Names { get; } = File.Create(names, BufferBytes);

    public TableWriter[] Values =>
        field ??= Array.ConvertAll(_values, file => new TableWriter(file, WholeValues.Columns, TableStyle.Fast));

    /// <summary>That of Lucene's next document.</summary>
    public void AddEntry(ReadOnlySpan<byte> stored)
    {
        _entries.Write(stored);
        _bounds.Add(_bounds[^1] + stored.Length);
    }

    public void Finish()
    {
        Array.ForEach(Values, table => table.Finish());
        ArrayFile.Write(Path.Join(shard, EntryFiles.BoundsName), _bounds.ToArray());
    }

    public void Dispose()
    {
        Array.ForEach(Values, table => table.Dispose());
        Names.Dispose();
        Array.ForEach(_values, file => file.Dispose());
        _entries.Dispose();
    }
}
