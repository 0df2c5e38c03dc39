using BusinessIndex.Journals;

namespace BusinessIndex.Linking;

/// <summary>The journal's rulings, which outrank those of DECISIONS/.</summary>
internal static class JournalRulings
{
    public const string Unused =
        "The links were not worked out by the linker, so the journal's rulings have no effect. They count in a run with links=derive.";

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
        var overruled = new List<Ruling>();
        var deliveredPlaces = delivered.Select(ruling => ruling.Where).ToHashSet();
        while (FirstDeliveredOfEach(Contradiction.Among([.. ofJournal, .. kept])) is { Count: > 0 } places)
        {
            overruled.AddRange(kept.Where(ruling => places.Contains(ruling.Where)));
            kept.RemoveAll(ruling => places.Contains(ruling.Where));
        }

        if (overruled.Count > 0)
        {
            var examples = overruled
                .Take(MostShown)
                .Select(ruling => $"{ruling.Where}, on {ruling.One} and {ruling.Other}");
            warnings.Add(
                $"DECISIONS: the journal disagrees with {Figures.Count(overruled.Count, "ruling")}, and wins: {string.Join("; ", examples)}. "
                    + "Change the file, or withdraw the journal's line."
            );
        }

        return [.. ofJournal, .. kept];

        HashSet<string> FirstDeliveredOfEach(IEnumerable<Contradiction> found) =>
            [.. found.Select(one => one.Rulings.Select(ruling => ruling.Where).First(deliveredPlaces.Contains))];
    }
}
