namespace BusinessIndex.Web.Analysis;

/// <summary>One place in analysed text: a word, and the other ways in which that place may be written.</summary>
/// <param name="Others">Each is one word, or several in a row.</param>
internal readonly record struct Token(string Word, IReadOnlyList<string[]>? Others = null)
{
    public IEnumerable<string[]> Spellings => (Others ?? []).Prepend([Word]);
}
