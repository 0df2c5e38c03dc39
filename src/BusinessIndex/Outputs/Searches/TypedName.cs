using BusinessIndex.Names;

namespace BusinessIndex.Searches;

/// <param name="IsOptional">People add it or leave it out at will, as they do UK and CO.</param>
internal sealed record TypedWord(string Text, string Stem, bool IsOptional);

/// <summary>A name that somebody typed, in the forms in which it is looked for.</summary>
internal sealed class TypedName
{
    public TypedName(string text)
    {
        Folded = FoldedName.Of(text);
        var tidied = Folded.Written.ToList();
        StandardWords.Tidy(tidied);
        var words = (tidied.Count > 0 ? tidied : [.. Folded.Written]).ConvertAll(WordOf);
        var isAllOptional = words.TrueForAll(word => word.IsOptional);
        Words = [.. words.Select(word => isAllOptional ? word with { IsOptional = false } : word)];
        FormAlone = Folded.Written is [var only] ? Vocabulary.FormOf(only) : LegalForm.None;
    }

    public FoldedName Folded { get; }

    /// <summary>Those that a hit must have. Initials are one word, and THE and AND are none.</summary>
    public TypedWord[] Words { get; }

    /// <summary>Set if the text is only a word such as PLC, which then asks for every name of that form.</summary>
    public LegalForm FormAlone { get; }

    private TypedWord WordOf(string word)
    {
        var stem = Vocabulary.StemOf(word);
        return new TypedWord(word, stem, Vocabulary.IsFiller(stem) || !Folded.Standard.Contains(stem));
    }
}
