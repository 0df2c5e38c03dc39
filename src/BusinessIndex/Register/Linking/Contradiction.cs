namespace BusinessIndex.Linking;

/// <summary>Rulings that cannot all hold.</summary>
internal sealed record Contradiction(string Words, IReadOnlyList<Ruling> Rulings)
{
    private const int MostShown = 5;
    private const int MostLines = 8;

    public static IEnumerable<Contradiction> Among(IReadOnlyList<Ruling> rulings)
    {
        var chains = new RulingChains(rulings);
        foreach (var ruling in rulings.Where(ruling => !ruling.IsSame && chains.AreJoined(ruling.One, ruling.Other)))
        {
            var chain = chains.Between(ruling.One, ruling.Other);
            var words = chain is []
                ? $"{ruling.Where} says that {ruling.One} differs from itself."
                : $"{ruling.Where} says that {ruling.One} and {ruling.Other} are different, but they are the same by {Describe(chain)}.";
            yield return new Contradiction(words, [ruling, .. chain]);
        }

        foreach (var (one, other) in chains.JoinedCompanies())
        {
            var chain = chains.Between(one, other);
            yield return new Contradiction(
                $"A business has only one company, but {one} and {other} are the same by {Describe(chain)}.",
                chain
            );
        }
    }

    public static void RequireNone(IReadOnlyList<Ruling> rulings, string remedy)
    {
        if (Among(rulings).Take(MostShown).Select(found => found.Words).ToList() is [_, ..] words)
        {
            throw BiException.Refused($"The rulings contradict each other: {string.Join(' ', words)} {remedy}");
        }
    }

    private static string Describe(List<Ruling> chain)
    {
        var lines = chain.ConvertAll(ruling => ruling.Where);
        var others = $"{Figures.Count(lines.Count - MostLines + 1)} more lines";
        return string.Join(" and ", lines.Count > MostLines ? [.. lines[..(MostLines - 2)], others, lines[^1]] : lines);
    }
}
