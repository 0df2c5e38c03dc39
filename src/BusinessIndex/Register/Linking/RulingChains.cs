using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The records that rulings of "same" join, directly or through others, and the lines that do it.</summary>
internal sealed class RulingChains
{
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

    /// <summary>The rulings that lead from one joined record to another.</summary>
    public List<Ruling> Between(RecordKey one, RecordKey other)
    {
        var up = PathToRoot(one);
        var down = PathToRoot(other);
        return [.. up.Except(down), .. down.Except(up).Reverse()];
    }

    /// <summary>The record that stands for all those that are joined to this one.</summary>
    public RecordKey RootOf(RecordKey record) => _reached.GetValueOrDefault(record)?.Root ?? record;

    private List<Ruling> PathToRoot(RecordKey record)
    {
        var path = new List<Ruling>();
        for (var ruling = _reached.GetValueOrDefault(record)?.By; ruling is not null; ruling = _reached[ruling.One].By)
        {
            path.Add(ruling);
        }

        return path;
    }

    private sealed record Reached(RecordKey Root, Ruling? By);
}
