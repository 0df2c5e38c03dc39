using System.Text;
using BusinessIndex.Likeness;
using BusinessIndex.Searches;
using BusinessIndex.Web.Lookups;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Candidates;

/// <summary>
/// Picks the few businesses that are worth the linker's comparison, from those at a row's postcode and those that have
/// its rarest words. Unlike the box, it must find a name that lacks some of the row's words, or all of them.
/// </summary>
internal sealed class RoughSearch
{
    private const int MostAlike = 10;
    private const int MostNeighbours = 10;
    private const int MostWords = 3;

    /// <summary>So many names take under a millisecond to score. A word or postcode that has more is never read whole.</summary>
    private const int FewRows = 2000;

    // A shared word scores the log of its rarity, which is up to 16 in a register of the UK.
    private const double ScoreOfPostcode = 8;
    private const double ScoreOfSector = 2;

    private readonly ReleaseIndex _index;
    private readonly RowSets _sets;
    private readonly SoughtName[] _names;
    private readonly FixedBitSet _here;
    private readonly FixedBitSet _near;
    private readonly FixedBitSet _found;

    public RoughSearch(ReleaseIndex index, Profile sought, RowSets sets)
    {
        var (postcodes, address) = (index.Postcodes, sought.Address);
        _index = index;
        _sets = sets;
        _names = Array.ConvertAll(sought.Names, name => new SoughtName(name, index));
        _here = sets.Union(sought.HasPostcode ? [postcodes.RowsAt(address.Postcode)] : []);
        _near = sets.Union(sought.HasPostcode ? [postcodes.RowsStarting($"{address.Sector}")] : []);
        _found = sets.Empty();
        AtPostcode = _here.Cardinality;
    }

    public int AtPostcode { get; }

    /// <summary>Returns rows of the index.</summary>
    public List<int> Run()
    {
        Array.ForEach(_names, FindAtPostcode);
        Array.ForEach(_names, FindAsWritten);
        var best = Best();
        if (!best.Exists(one => one.Score >= SoughtName.ScoreOfSame))
        {
            Array.ForEach(_names, FindWithSlips);
            Array.ForEach(_names, FindAtPostcode);
            best = Best();
        }

        // A firm that has a new name is often still at its old address.
        return [.. best.Select(one => one.Row).Union(AtPostcode <= MostNeighbours ? RowSets.In(_here) : [])];
    }

    /// <summary>Finds at least the businesses that have the very name.</summary>
    private void FindAsWritten(SoughtName name)
    {
        var rows = Narrow(name.RarestFirst);
        var areFew = rows.Cardinality <= FewRows;
        var mark = Encoding.UTF8.GetBytes(PackedName.MarkOf(name.Folded));
        foreach (var row in RowSets.In(rows).Where(row => areFew || _index.Names[row].IndexOf(mark) >= 0))
        {
            _found.Set(row);
        }
    }

    private void FindWithSlips(SoughtName name)
    {
        name.Widen();
        var words = name.RarestFirst;
        _found.Or(_sets.Union(words.Take(MostWords).SelectMany(word => word.RarestRows(FewRows))));
        if (Narrow(words) is { Cardinality: <= FewRows } few)
        {
            _found.Or(few);
        }
    }

    /// <summary>The rows that have the first word, and as many of the next as it takes to leave few.</summary>
    private FixedBitSet Narrow(List<SoughtWord> words)
    {
        var rows = _sets.Union(words.Take(1).SelectMany(word => word.Rows));
        foreach (var word in words.Skip(1).TakeWhile(_ => rows.Cardinality > FewRows))
        {
            rows.And(_sets.Union(word.Rows));
        }

        return rows;
    }

    /// <summary>At an agent's postcode, which thousands share, a business must also have the name's rarest word.</summary>
    private void FindAtPostcode(SoughtName name)
    {
        var isCrowded = AtPostcode > FewRows;
        _found.Or(isCrowded ? _sets.Intersection([_here, Narrow([.. name.RarestFirst.Take(1)])]) : _here);
    }

    private List<(int Row, double Score)> Best()
    {
        var scored = RowSets.In(_found).Select(row => (Row: row, Score: ScoreOfNames(row) + ScoreOfPlace(row)));
        return [.. scored.OrderByDescending(one => one.Score).Take(MostAlike)];
    }

    private double ScoreOfPlace(int row) =>
        (_here.Get(row) ? ScoreOfPostcode : 0) + (_near.Get(row) ? ScoreOfSector : 0);

    private double ScoreOfNames(int row)
    {
        var best = double.MinValue;
        var names = Encoding.UTF8.GetString(_index.Names[row]).AsSpan();
        foreach (var place in names.IsEmpty ? default : names.Split(PackedName.Separator))
        {
            var letters = new PackedName(names[place]).Standard.ToString().Replace(" ", "", StringComparison.Ordinal);
            foreach (var name in _names)
            {
                best = Math.Max(best, name.ScoreOf(letters));
            }
        }

        return best;
    }
}
