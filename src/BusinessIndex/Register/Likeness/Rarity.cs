namespace BusinessIndex.Likeness;

/// <summary>Term frequencies: how common words, postcodes and names are among the searched records.</summary>
/// <param name="countOf">How many records have a term. It may say 0 for 1.</param>
internal sealed class Rarity(long records, Func<long, int> countOf)
{
    /// <summary>A few records cannot show that a word is rare, so they are taken as part of this many.</summary>
    private const int LeastRecords = 1000;

    /// <summary>Most words that occur once would not occur again in a register several times the size.</summary>
    private const double ShareOfLoneWord = 0.25;

    /// <summary>Takes every word and postcode for a rare one.</summary>
    public static Rarity Unknown { get; } = new(records: 0, countOf: _ => 0);

    public double LogRecords { get; } = Math.Log(Math.Max(records, LeastRecords));

    public int Count(long term) => Math.Max(1, countOf(term));

    /// <summary>From 0 for a word in every name to a little over <see cref="LogRecords"/> for a word in one.</summary>
    public double OfWord(string stem)
    {
        var count = Count(Terms.Word(stem));
        return LogRecords - Math.Log(count == 1 ? ShareOfLoneWord : count);
    }

    /// <summary>The counts as they would be without one of the records, for when it plays a trader.</summary>
    public Rarity Without(Profile decoy)
    {
        var own = new List<long>();
        Terms.Fill(own, decoy);
        return new Rarity(records, term => countOf(term) - (own.Contains(term) ? 1 : 0));
    }
}
