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

    private static readonly Dictionary<string, Term> Starts = Mapping
        .Current.Fields.Index()
        .ToDictionary(one => one.Item.Name, one => StartOf(one.Item, one.Index));

    public static Term Of(string field, string word) => new(Starts[field].Field, Starts[field].Text + word);

    public static string FieldOf(BytesRef term) => Mapping.Current.Fields[term.Bytes[term.Offset] - FirstLetter].Name;

    public static string WordOf(BytesRef term) =>
        new BytesRef(term.Bytes, term.Offset + 1, term.Length - 1).Utf8ToString();

    private static Term StartOf(MappedField field, int place) =>
        new(
            field is { Kind: FieldKind.Text, HasWholeValues: false } ? Phrases : Codes,
            $"{(char)(FirstLetter + place)}"
        );
}
