using System.Text.Json;
using BusinessIndex.Entries;
using BusinessIndex.Tables;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Embedded;

/// <summary>Each document's option in one facet, as a position in the list of the options that occur.</summary>
internal sealed class FacetColumn(IndexFolder folder, Facet facet) : IDisposable
{
    public string[] Keys { get; } = JsonSerializer.Deserialize<string[]>(File.ReadAllText(folder.FacetKeys(facet)))!;

    public MappedArray<ushort> Options { get; } = new(folder.FacetOptions(facet));

    public void Dispose() => Options.Dispose();
}

/// <summary>Writes a <see cref="FacetColumn"/> in parts, which may come from several threads in any order.</summary>
internal sealed class FacetColumnWriter(IndexFolder folder, Facet facet)
{
    private readonly OrderedDictionary<string, ushort> _positions = [];

    public void WritePart(long firstDocument, Column[] batch)
    {
        var column = batch[EntrySchema.PositionOf(facet.Column)];
        var keys = Enumerable.Range(0, column.Rows).Select(row => facet.KeyOf(column.TextOrNull(row) ?? "")).ToArray();
        lock (_positions)
        {
            MappedArray.WritePart(folder.FacetOptions(facet), firstDocument, Array.ConvertAll(keys, PositionOf));
        }
    }

    public void Finish() => File.WriteAllText(folder.FacetKeys(facet), JsonSerializer.Serialize(_positions.Keys));

    private ushort PositionOf(string key) =>
        _positions.TryGetValue(key, out var known) ? known : _positions[key] = checked((ushort)_positions.Count);
}
