namespace BusinessIndex.Linking;

/// <summary>The first evidence: people's rulings, already checked against each other.</summary>
internal static class RulingJoins
{
    private const int MostShown = 3;

    /// <summary>Returns warnings.</summary>
    public static List<string> Apply(List<Ruling> rulings, RecordReferences references, Joins joins)
    {
        var ids = references.Find([.. rulings.SelectMany(ruling => ruling.Records)]);
        var byKnown = rulings.ToLookup(ruling => ruling.Records.All(ids.ContainsKey));
        foreach (var ruling in byKnown[true])
        {
            var later = Math.Max(ids[ruling.One], ids[ruling.Other]);
            var earlier = Math.Min(ids[ruling.One], ids[ruling.Other]);
            if (ruling.IsSame)
            {
                joins.TryAdd(later, earlier, Evidence.Ruling);
                joins.Businesses.MarkAsRuled(later);
            }
            else
            {
                joins.Businesses.KeepApart(later, earlier);
            }
        }

        var unknown = byKnown[false].ToList();
        if (unknown.Count == 0)
        {
            return [];
        }

        var examples = unknown
            .Take(MostShown)
            .Select(ruling => $"{(ids.ContainsKey(ruling.One) ? ruling.Other : ruling.One)} at {ruling.Where}");
        var count = Figures.Count(unknown.Count, "ruling names", "rulings name");
        return
        [
            $"Linking: {count} a record that is not in this delivery, and had no effect: "
                + $"{string.Join("; ", examples)}. Check the reference, unless the record has closed.",
        ];
    }
}
