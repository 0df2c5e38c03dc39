using BusinessIndex.Journals;

namespace BusinessIndex.Linking;

/// <summary>The journal's rulings, which outrank those of DECISIONS/.</summary>
internal static class JournalRulings
{
    public const string Unused =
        "The links were not worked out by the linker, so the journal's rulings have no effect. "
        + "They count in a run with links=derive.";

    private const int MostShown = 3;

    public static List<Ruling> In(Journal journal) => [.. journal.Rulings.Select(RulingOf)];

    public static Ruling RulingOf(RulingLine line) =>
        new(RecordKey.Parse(line.One), RecordKey.Parse(line.Other), line.Same, $"journal line {line.Number}");

    public static RulingLine LineOf(Ruling ruling) => new($"{ruling.One}", $"{ruling.Other}", ruling.IsSame);

    /// <summary>The delivered rulings that do not contradict the journal's. Each list must agree with itself.</summary>
    public static List<Ruling> Overrule(List<Ruling> delivered, List<Ruling> ofJournal, List<string> warnings)
    {
        var kept = delivered.ToList();
        var keptPlaces = delivered.Select(ruling => ruling.Where).ToHashSet();
        var journalPlaces = ofJournal.Select(ruling => ruling.Where).ToHashSet();
        var disagreements = new List<string>();

        // Each contradiction costs one delivered ruling. Without that one, another chain may still join the two.
        while (Contradiction.Among([.. ofJournal, .. kept]).ToList() is [_, ..] found)
        {
            foreach (var contradiction in found)
            {
                var places = contradiction
                    .Rulings.Select(ruling => ruling.Where)
                    .Where(place => !journalPlaces.Contains(place))
                    .ToList();
                if (places.All(keptPlaces.Contains))
                {
                    keptPlaces.Remove(places[0]);
                    disagreements.Add($"{contradiction.Words} So {places[0]} was not followed.");
                }
            }

            kept.RemoveAll(ruling => !keptPlaces.Contains(ruling.Where));
        }

        if (disagreements.Count > 0)
        {
            warnings.Add(
                $"DECISIONS: the journal disagrees with {Figures.Count(disagreements.Count, "ruling")}, and wins: "
                    + $"{string.Join(' ', disagreements.Take(MostShown))} Change the file, or withdraw the journal's line."
            );
        }

        return kept;
    }

    /// <summary>Whoever withdraws a ruling expects it to end, but DECISIONS/ may have it too.</summary>
    public static IEnumerable<string> WarnOfWithdrawn(Journal journal, List<Ruling> delivered)
    {
        var withdrawn = journal
            .Lines.OfType<RulingLine>()
            .Select(RulingOf)
            .ExceptBy(In(journal).Select(ruling => ruling.Gist), ruling => ruling.Gist);
        var repeats = (
            from ended in withdrawn
            join ruling in delivered on ended.Gist equals ruling.Gist
            select $"{ruling.Where} repeats {ended.Where}"
        ).ToList();
        if (repeats.Count > 0)
        {
            yield return $"DECISIONS: {Figures.Count(repeats.Count, "ruling")} that the journal withdrew "
                + $"still counted: {string.Join("; ", repeats.Take(MostShown))}. Deliver the file without "
                + "each such row, or add a ruling on its pair to the journal.";
        }
    }
}
