using BusinessIndex.Names;

namespace BusinessIndex.Searches;

/// <summary>
/// A name in the two spellings that search compares. The standard one forgives other wordings, and the written one
/// is still there to be begun or misspelt: SEVEM is near SEVEN, but not near 7.
/// </summary>
/// <param name="Written">Its words without the ending: THE SEVEN STARS.</param>
/// <param name="Ending">Its legal form as written: LTD.</param>
/// <param name="Standard">The stems that the linker compares: 7 STAR.</param>
internal sealed record FoldedName(string[] Written, string Ending, string[] Standard, LegalForm Form)
{
    private const int MostWords = 32;

    public static FoldedName Of(string text)
    {
        var spelt = Vocabulary.SpellSigns(text);
        var written = WordsOf(spelt);
        var standard = spelt == text ? [.. written] : WordsOf(text);
        StandardWords.Tidy(standard);
        var form = StandardWords.TakeLegalForm(standard);
        var ending = StandardWords.TakeEnding(written);
        return new FoldedName(
            [.. written],
            ending,
            StandardWords.StemsOf(standard.Count > 0 ? [.. standard] : [.. written]),
            form
        );
    }

    private static List<string> WordsOf(string text)
    {
        var words = PlainWords.Of(text);
        return words.Count > MostWords ? words[..MostWords] : words;
    }
}
