using BusinessIndex.Web.Analysis;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Lookups;

/// <summary>
/// How Lucene spells the words of the mapping's fields. It spends more on each field of a document than on each word,
/// so it has only two, and a term starts with a letter that says which of the mapping's it is from.
/// </summary>
internal static class LuceneTerms
{
    /// <summary>Lucene's field for names and addresses. It keeps the words' positions.</summary>
    public const string Phrases = "phrases";

    public const string Codes = "codes";

    private const char FirstLetter = 'A';

    private static readonly Dictionary<string, Place> Places = Mapping
        .Current.Fields.Index()
        .ToDictionary(one => one.Item.Name, one => PlaceOf(one.Item, one.Index));

    public static Term Of(string field, string word) => new(HomeOf(field), LetterOf(field) + word);

    /// <summary>Which of Lucene's two fields has this one's terms.</summary>
    public static string HomeOf(string field) => Places[field].Home;

    public static char LetterOf(string field) => Places[field].Letter;

    public static string FieldOf(BytesRef term) => Mapping.Current.Fields[term.Bytes[term.Offset] - FirstLetter].Name;

    public static string WordOf(BytesRef term) =>
        new BytesRef(term.Bytes, term.Offset + 1, term.Length - 1).Utf8ToString();

    private static Place PlaceOf(MappedField field, int number) =>
        new(field is { Kind: FieldKind.Text, HasWholeValues: false } ? Phrases : Codes, (char)(FirstLetter + number));

    private readonly record struct Place(string Home, char Letter);
}
