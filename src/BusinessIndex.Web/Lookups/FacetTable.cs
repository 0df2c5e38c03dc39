using System.Text.Json;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Lookups;

/// <param name="Facet">The key of its facet.</param>
/// <param name="Key">In URLs.</param>
/// <param name="Parent">The place in the table of the option that it narrows, which is before its own.</param>
internal sealed record FacetOption(string Facet, string Key, string Label, int? Parent);

/// <summary>The options that occur in a release, and for each business its narrowest one in each facet.</summary>
internal sealed class FacetTable(IndexFolder folder)
{
    private readonly ushort[] _cells = ArrayFile.Read<ushort>(folder.FacetCells);
    private readonly int _facets = Facets.All.Count;

    public FacetOption[] Options { get; } =
        JsonSerializer.Deserialize<FacetOption[]>(File.ReadAllText(folder.FacetOptions))!;

    /// <summary>Places among the <see cref="Options"/>, in the order of the facets.</summary>
    public ReadOnlySpan<ushort> this[int row] => _cells.AsSpan(row * _facets, _facets);

    public static void Write(IndexFolder folder, List<FacetOption> options, ushort[] cells)
    {
        File.WriteAllText(folder.FacetOptions, JsonSerializer.Serialize(options));
        ArrayFile.Write(folder.FacetCells, cells);
    }
}
