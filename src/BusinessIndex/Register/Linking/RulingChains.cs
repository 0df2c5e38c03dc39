using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The records that rulings of "same" join, directly or through others, and the lines that do it.</summary>
internal sealed class RulingChains
{
    private const int MostShown = 8;

    private readonly Dictionary<RecordKey, Reached> _reached = [];

    public RulingChains(IEnumerable<Ruling> rulings)
    {
        var neighbours = rulings
            .Where(ruling => ruling.IsSame)
            .SelectMany(ruling => new[] { ruling, ruling with { One = ruling.Other, Other = ruling.One } })
            .ToLookup(ruling => ruling.One);
        foreach (var root in neighbours.Select(group => group.Key))
        {
            var waiting = new Queue<RecordKey>();
            if (_reached.TryAdd(root, new Reached(root, By: null)))
            {
                waiting.Enqueue(root);
            }

            while (waiting.TryDequeue(out var record))
            {
                foreach (var ruling in neighbours[record])
                {
                    if (_reached.TryAdd(ruling.Other, new Reached(root, ruling)))
                    {
                        waiting.Enqueue(ruling.Other);
                    }
                }
            }
        }
    }

    public bool AreJoined(RecordKey one, RecordKey other) => RootOf(one) == RootOf(other);

    /// <summary>Two companies of each chain that has several.</summary>
    public IEnumerable<(RecordKey One, RecordKey Other)> JoinedCompanies() =>
        _reached
            .Keys.Where(record => record.Kind == ReferenceKind.Company)
            .GroupBy(RootOf)
            .Where(companies => companies.Count() > 1)
            .Select(companies => (companies.First(), companies.ElementAt(1)));

    /// <summary>The lines that lead from one joined record to another.</summary>
    public string Describe(RecordKey one, RecordKey other)
    {
        var up = PathToRoot(one);
        var down = PathToRoot(other);
        var lines = up.Except(down).Concat(down.Except(up).Reverse()).ToList();
        if (lines.Count > MostShown)
        {
            lines =
            [
                .. lines[..(MostShown - 2)],
                $"{Figures.Count(lines.Count - MostShown + 1)} more lines",
                lines[^1],
            ];
        }

        return string.Join(" and ", lines);
    }

    private RecordKey RootOf(RecordKey record) => _reached.GetValueOrDefault(record)?.Root ?? record;

    private List<string> PathToRoot(RecordKey record)
    {
        var lines = new List<string>();
        for (var ruling = _reached[record].By; ruling is not null; ruling = _reached[ruling.One].By)
        {
            lines.Add(ruling.Where);
        }

        return lines;
    }

    private sealed record Reached(RecordKey Root, Ruling? By);
}
