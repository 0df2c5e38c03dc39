using BusinessIndex.Journals;

namespace BusinessIndex.Linking;

/// <summary>The journal's rulings, which outrank those of DECISIONS/.</summary>
internal static class JournalRulings
{
    public const string Unused =
        "The links were not worked out by the linker, so the journal's rulings have no effect. "
        + "They count in a run with links=derive.";

    private const int MostShown = 3;

    public static List<Ruling> In(Journal journal) =>
        [
            .. journal.Rulings.Select(line => new Ruling(
                RecordKey.Parse(line.One),
                RecordKey.Parse(line.Other),
                line.Same,
                $"journal line {line.Number}"
            )),
        ];

    public static RulingLine LineOf(Ruling ruling) => new($"{ruling.One}", $"{ruling.Other}", ruling.IsSame);

    /// <summary>The rulings of both, without the delivered ones that contradict the journal's. Each must agree with itself.</summary>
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

        return [.. ofJournal, .. kept];
    }
}
