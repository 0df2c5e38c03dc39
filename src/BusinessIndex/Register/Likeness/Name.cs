using BusinessIndex.Names;

namespace BusinessIndex.Likeness;

internal enum NameRole
{
    Own,
    Trading,

    /// <summary>Given up so lately that the tax records may not have heard.</summary>
    Former,
    LongGivenUp,
}

/// <summary>
/// One of a record's names, without its legal form, THE, AND or punctuation. It has at least one word.
/// </summary>
internal sealed class Name(NameRole role, LegalForm form, string[] words)
{
    private double[]? _weights;

    public NameRole Role => role;

    public LegalForm Form => form;

    public string[] Words => words;

    /// <summary>The words without spaces, since a name may be cut into lines anywhere.</summary>
    public string Letters { get; } = string.Concat(words);

    /// <summary>The words that tell something, each in its standard form.</summary>
    public string[] Stems => field ??= StandardWords.StemsOf(words);

    /// <summary>The rarity of each stem. A name is only ever weighed in one register, so this is kept.</summary>
    public double[] WeighWords(Rarity rarity) => _weights ??= Array.ConvertAll(Stems, rarity.OfWord);
}
