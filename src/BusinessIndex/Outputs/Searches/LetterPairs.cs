using System.Numerics;
using System.Text;
using BusinessIndex.Names;
using BusinessIndex.Tables;

namespace BusinessIndex.Searches;

/// <summary>
/// Spares a search without an index from folding every name. A name that fits, even nearly, has many of the typed
/// pairs of neighbouring letters, since a slip spoils only two if their order is ignored.
/// </summary>
internal sealed class LetterPairs
{
    private const int PairsPerSlip = 2;

    private const int MostSlips = 2;

    /// <summary>Words that were typed as one may have had AND or a plural between them, which spoils a pair.</summary>
    private const int PairsPerJoin = 5;
    private const int Letters = 'Z' - 'A' + 1;

    /// <summary>For each two letters, a bit for each place where the typed words have them.</summary>
    private readonly ulong[] _places = new ulong[Letters * Letters];
    private readonly Demand _ofHit;

    /// <summary>A near name meets one of these: it has slips, or it lacks one of the words.</summary>
    private readonly Demand[] _ofNear;

    public LetterPairs(TypedName typed)
    {
        var words = Array.FindAll(typed.Words, word => IsAlwaysSpeltSo(word) && typed.FormAlone == LegalForm.None);
        var pairs = words
            .SelectMany(word => CoreOf(word).Zip(CoreOf(word).Skip(1), (first, second) => (word, first, second)))
            .Take(sizeof(ulong) * 8)
            .Index()
            .ToList();
        foreach (var (place, (_, first, second)) in pairs)
        {
            _places[PlaceOf(first - 'A', second - 'A')] |= 1UL << place;
        }

        var slips = Math.Min(words.Sum(NearRanking.SlipsAllowedIn), MostSlips);
        var lackingOne =
            from surplus in words.Length > 1 ? words : []
            let rest = string.Concat(typed.Words.Except([surplus]).Select(word => word.Stem))
            select new Demand(PlacesWithout(surplus), PairsPerSlip * (NearRanking.SlipsAllowedIn(rest) / 2));
        _ofHit = new Demand(PlacesWithout(null), pairs.Count / PairsPerJoin);
        _ofNear = [_ofHit, new Demand(PlacesWithout(null), PairsPerSlip * slips), .. lackingOne];

        ulong PlacesWithout(TypedWord? word) =>
            pairs.Where(pair => pair.Item.word != word).Aggregate(0UL, (bits, pair) => bits | (1UL << pair.Index));
    }

    /// <param name="names">A batch of <see cref="KnownName.Columns"/>.</param>
    public bool MayFit(ReadOnlySpan<Column> names, int row, bool mayBeNear)
    {
        var found = 0UL;
        foreach (var column in names)
        {
            for (var item = 0; item < column.Count(row); item++)
            {
                found |= PlacesIn(column.Text(row, item));
            }
        }

        foreach (var demand in mayBeNear ? _ofNear : new ReadOnlySpan<Demand>(in _ofHit))
        {
            if (BitOperations.PopCount(demand.Places & ~found) <= demand.MostMissing)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What a word's singular and plural both start with.</summary>
    private static string CoreOf(TypedWord word) => word.Stem.TrimEnd('Y');

    /// <summary>Two letters may be initials, which a name can part with AND.</summary>
    private static bool IsAlwaysSpeltSo(TypedWord word) =>
        word is { IsOptional: false, Text.Length: > 2 }
        && word.Text.All(char.IsAsciiLetter)
        && !Vocabulary.HasOtherSpellings(word.Text);

    private static int PlaceOf(int one, int other) => (Math.Min(one, other) * Letters) + Math.Max(one, other);

    private ulong PlacesIn(ReadOnlySpan<byte> name)
    {
        if (!Ascii.IsValid(name))
        {
            return ulong.MaxValue;
        }

        // People spell an ampersand or leave it out, so it is read both ways.
        var sign = name.IndexOf((byte)'&');
        var places = sign < 0 ? 0 : PlacesIn([.. name[..sign], .. "AND"u8, .. name[(sign + 1)..]]);
        var before = -1;
        foreach (var character in name)
        {
            if (char.IsAsciiLetter((char)character))
            {
                var letter = (character | ('a' - 'A')) - 'a';
                places |= before < 0 ? 0 : _places[PlaceOf(before, letter)];
                before = letter;
            }
        }

        return places;
    }

    private readonly record struct Demand(ulong Places, int MostMissing);
}
