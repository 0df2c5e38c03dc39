namespace BusinessIndex.Searches;

/// <summary>How a name fits what was typed, best first.</summary>
internal enum Fit
{
    /// <summary>The same letters, however they are spaced.</summary>
    Exact,

    /// <summary>The same in its standard spelling.</summary>
    Same,

    /// <summary>It starts with the words.</summary>
    Start,

    /// <summary>It has every word.</summary>
    Words,

    /// <summary>Some words only begin one of the name's.</summary>
    Begun,

    /// <summary>The words are spread over several names of the business.</summary>
    Mixed,

    /// <summary>It would fit but for some slips.</summary>
    Near,
    None,
}

/// <summary>The place of a business among the results. The parts count in this order, and lower is better.</summary>
/// <param name="Slips">What it takes to make a near name fit.</param>
/// <param name="Detail">Tells apart those of one fit, from 0 to 3.</param>
/// <param name="Length">Of the name.</param>
internal readonly record struct NameRank(Fit Fit, int Slips, NameKind Kind, int Detail, int Length)
{
    public static NameRank None { get; } = new(Fit.None, Slips: 0, NameKind.Own, Detail: 0, Length: 0);

    /// <summary>That of every name with the legal form, if nothing else was typed.</summary>
    public static NameRank OfForm { get; } = None with { Fit = Fit.Words };

    public bool IsHit => Fit < Fit.Near;

    public int Order =>
        ((int)Fit << 24) | (Math.Min(Slips, 15) << 20) | ((int)Kind << 18) | (Detail << 16) | Math.Min(Length, 9999);

    public NameRank OrBetter(NameRank other) => other.Order < Order ? other : this;
}
