using BusinessIndex.Queries;
using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Views;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Indexing;

/// <summary>Writes the <see cref="FacetTable"/> of a release, from SQL over its businesses.</summary>
internal sealed class FacetWriter
{
    private const char BetweenLevels = '\u001F';

    /// <summary>A cell has 16 bits. Only a register full of junk codes has more, and those count as not known.</summary>
    private const int MostOptions = 65_000;

    private readonly OrderedDictionary<FacetOption, ushort> _options = [];
    private readonly Dictionary<FacetLevel, Dictionary<string, string>> _labels = [];

    /// <param name="entries">The release's, whose order gives each business its row.</param>
    public async Task WriteAsync(IndexFolder folder, LakeDatabase database, TableScan entries)
    {
        var levels = Facets.All.SelectMany(facet => facet.Levels).ToList();
        foreach (var level in levels.Where(level => level.LabelsAsync is not null))
        {
            _labels[level] = await level.LabelsAsync!(database);
        }

        var columns = levels.Select(level => BusinessColumns.Find(level.Column));
        var businesses = await new BusinessQuery(Month: null, Conditions: []).SqlAsync(database, columns);
        var (lake, part) = database.Store(
            $"SELECT {string.Join(", ", Facets.All.Select(PathOf))}, UBRN FROM {businesses}"
        );
        var ubrns = await UbrnsOfAsync(entries);
        var cells = new ushort[ubrns.Length * Facets.All.Count];
        using var memos = new ThreadLocal<Memo<ushort>[]>(() =>
            [.. Facets.All.Select(facet => new Memo<ushort>(path => OptionOf(facet, path)))]
        );
        await new TableScan(lake, [part], database.Cancel).ForEachAsync(
            (file, group) => file.Read(file.Fields, [group]),
            batch => Fill(cells, ubrns, batch, memos.Value!)
        );
        FacetTable.Write(folder, [.. _options.Keys], cells);
    }

    private static async Task<long[]> UbrnsOfAsync(TableScan entries)
    {
        var groups = await entries.MapAsync(
            (file, group) => file.Read(["id"], [group]).Select(batch => batch[0].Numbers.ToArray()).ToList()
        );
        return [.. groups.SelectMany(batches => batches).SelectMany(ubrns => ubrns)];
    }

    private static string PathOf(Facet facet) =>
        facet.Levels is [var only]
            ? only.Sql
            : $"concat({string.Join($", '{BetweenLevels}', ", facet.Levels.Select(level => level.Sql))})";

    private static void Fill(ushort[] cells, long[] ubrns, Column[] batch, Memo<ushort>[] options)
    {
        var row = 0;
        for (var at = 0; at < batch[0].Rows; at++, row++)
        {
            // The rows come nearly in order.
            var ubrn = batch[^1].Number(at);
            row = row < ubrns.Length && ubrns[row] == ubrn ? row : Array.BinarySearch(ubrns, ubrn);
            for (var facet = 0; facet < options.Length; facet++)
            {
                cells[(row * options.Length) + facet] = options[facet][batch[facet].Text(at)];
            }
        }
    }

    /// <summary>A value that has nothing above it, such as a code of SIC 2003, goes under the unknown option.</summary>
    private ushort OptionOf(Facet facet, string path)
    {
        lock (_options)
        {
            ushort? narrowest = null;
            foreach (var (level, value) in facet.Levels.Zip(path.Split(BetweenLevels)))
            {
                var key = value.Length > 0 && _options.Count < MostOptions ? level.KeyOf(value) : null;
                if (key is not null)
                {
                    var label = _labels.GetValueOrDefault(level)?.GetValueOrDefault(value) ?? level.LabelOf(value);
                    narrowest = PlaceOf(new FacetOption(facet.Key, key, label, narrowest));
                }

                narrowest ??= PlaceOf(new FacetOption(facet.Key, Facet.Unknown, Facet.UnknownLabel, Parent: null));
            }

            return narrowest!.Value;
        }
    }

    private ushort PlaceOf(FacetOption option) =>
        _options.TryGetValue(option, out var place) ? place : _options[option] = checked((ushort)_options.Count);
}
