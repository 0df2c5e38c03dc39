using System.Collections.Concurrent;
using System.IO.Hashing;
using BusinessIndex.Tables;

namespace BusinessIndex.Queries;

/// <summary>
/// Remembers, in two bytes a value, which texts each row group may hold. References are in no order,
/// so without this each look-up reads a whole column.
/// </summary>
internal sealed class BloomFilters
{
    private const int ValuesPerWord = 4;

    private readonly ConcurrentDictionary<Place, ulong[]> _filters = [];

    public bool MayHold(string part, TableFile file, int group, Wanted wanted)
    {
        var filter = _filters.GetOrAdd(new Place(part, group, wanted.Column), place => Build(file, place));
        return wanted.Texts.Any(text =>
        {
            var hash = XxHash3.HashToUInt64(text);
            return (WordOf(filter, hash) & BitsOf(hash)) == BitsOf(hash);
        });
    }

    private static ulong[] Build(TableFile file, Place place)
    {
        using var group = file.Parquet.RowGroup(place.Group);
        using var chunk = group.MetaData.GetColumnChunkMetaData(file.IndexOf(place.Column));
        var filter = new ulong[(chunk.NumValues / ValuesPerWord) + 1];
        foreach (var column in file.Read([place.Column], [place.Group]).Select(batch => batch[0]))
        {
            var ends = column.TextEnds;
            for (var value = 0; value < column.Values; value++)
            {
                var hash = XxHash3.HashToUInt64(column.Bytes[ends[value]..ends[value + 1]]);
                WordOf(filter, hash) |= BitsOf(hash);
            }
        }

        return filter;
    }

    private static ref ulong WordOf(ulong[] filter, ulong hash) => ref filter[(hash >> 32) % (ulong)filter.Length];

    // A shift takes the low six bits of its count.
    private static ulong BitsOf(ulong hash) =>
        (1UL << (int)hash) | (1UL << (int)(hash >> 6)) | (1UL << (int)(hash >> 12)) | (1UL << (int)(hash >> 18));

    private sealed record Place(string Part, int Group, string Column);
}
