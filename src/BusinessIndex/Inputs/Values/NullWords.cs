using System.Collections.Frozen;
using System.Text;

namespace BusinessIndex.Values;

/// <summary>What databases, statistics packages and spreadsheets write where there is no value.</summary>
internal static class NullWords
{
    private const int Longest = 15;

    /// <summary>No name or address is one of these.</summary>
    private static readonly FrozenSet<string> Marks = Set(
        @"\N \\N <NA> <NULL> <NIL> (NULL) [NULL] {NULL} <NONE> (NONE) (BLANK) NA_CHARACTER_ NA_INTEGER_ NA_REAL_ "
            + "#N/A #NA #NULL! #VALUE! #REF! #NAME? #DIV/0! #NUM! #ERROR!"
    );

    /// <summary>A name or address might be one of these.</summary>
    private static readonly FrozenSet<string> Words = Set(
        "NULL NA NAN NAT NONE N/A N.A. NIL NOTHING MISSING UNDEFINED . - ?"
    );

    /// <summary>For each first byte, a bit for each length that a word or mark has.</summary>
    private static readonly ushort[] Lengths = LengthsByFirstByte();

    public static bool Contains(string text) => Words.Contains(text) || Marks.Contains(text);

    public static bool IsUnmistakable(string text) => Marks.Contains(text);

    /// <summary>A quick test, which few other values pass.</summary>
    public static bool MayBe(ReadOnlySpan<byte> text) =>
        text.Length is > 0 and <= Longest && ((Lengths[text[0]] >> text.Length) & 1) != 0;

    /// <summary>The word as it is spelt; null if the text is none.</summary>
    public static string? Find(ReadOnlySpan<byte> text)
    {
        if (!MayBe(text))
        {
            return null;
        }

        Span<char> chars = stackalloc char[text.Length];
        Encoding.Latin1.GetChars(text, chars);
        var isWord =
            Words.GetAlternateLookup<ReadOnlySpan<char>>().Contains(chars)
            || Marks.GetAlternateLookup<ReadOnlySpan<char>>().Contains(chars);
        return isWord ? chars.ToString() : null;
    }

    private static FrozenSet<string> Set(string words) =>
        words.Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    private static ushort[] LengthsByFirstByte()
    {
        var lengths = new ushort[256];
        foreach (var word in Words.Concat(Marks))
        {
            lengths[word[0]] |= (ushort)(1 << word.Length);
            lengths[char.ToLowerInvariant(word[0])] |= (ushort)(1 << word.Length);
        }

        return lengths;
    }
}
