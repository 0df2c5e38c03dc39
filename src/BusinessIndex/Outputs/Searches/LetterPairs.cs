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

    // A word that the name has may be its plural or its singular.
    private const int PairsOfPlural = 2;

    private const int Letters = 'Z' - 'A' + 1;

    /// <summary>For each two letters, a bit for each place where the typed words have them.</summary>
    private readonly ulong[] _places = new ulong[Letters * Letters];
    private readonly int _least;

    public LetterPairs(TypedName typed)
    {
        var words = Array.FindAll(typed.Words, word => IsAlwaysSpeltSo(word) && typed.FormAlone == LegalForm.None);
        var pairs = words.SelectMany(word => word.Text.Zip(word.Text.Skip(1))).Take(sizeof(ulong) * 8).ToList();
        foreach (var (place, (first, second)) in pairs.Index())
        {
            _places[PlaceOf(first - 'A', second - 'A')] |= 1UL << place;
        }

        var slips = words.Sum(NearRanking.SlipsAllowedIn);
        var ofSurplusWord =
            typed.Words.Length > 1 ? words.Select(word => word.Text.Length - 1).DefaultIfEmpty().Max() : 0;
        _least = pairs.Count - Math.Max(PairsPerSlip * Math.Min(slips, 3), ofSurplusWord + PairsOfPlural);
    }

    /// <param name="names">A batch of <see cref="KnownName.Columns"/>.</param>
    public bool MayFit(ReadOnlySpan<Column> names, int row)
    {
        var found = 0UL;
        foreach (var column in names)
        {
            for (var item = 0; item < column.Count(row); item++)
            {
                found |= PlacesIn(column.Text(row, item));
            }
        }

        return BitOperations.PopCount(found) >= _least;
    }

    private static bool IsAlwaysSpeltSo(TypedWord word) =>
        !word.IsOptional && word.Text.All(char.IsAsciiLetter) && !Vocabulary.HasOtherSpellings(word.Text);

    private static int PlaceOf(int one, int other) => (Math.Min(one, other) * Letters) + Math.Max(one, other);

    private ulong PlacesIn(ReadOnlySpan<byte> name)
    {
        if (!Ascii.IsValid(name))
        {
            return ulong.MaxValue;
        }

        var places = 0UL;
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
}
