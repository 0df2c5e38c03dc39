namespace BusinessIndex.Likeness;

/// <summary>Takes out the candidates of one record that a better kind of candidate outranks.</summary>
internal static class Shortlist
{
    /// <summary>
    /// No two companies may have one name. So the company that has a record's legal name outranks any that has only a
    /// similar name, its trading style, or a name that it gave up long ago.
    /// </summary>
    public static List<Comparison> Of(List<Comparison> pairs) =>
        pairs.Count > 1 && pairs.Exists(pair => pair.HasLegalName)
            ? pairs.FindAll(pair => pair.HasWholeName && pair.Role is NameRole.Own or NameRole.Former)
            : pairs;
}
