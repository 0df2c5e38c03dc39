using BusinessIndex.Lakes;

namespace BusinessIndex.Linking;

/// <summary>
/// The third evidence: last month. Records whose names and postcodes are as they were stay together if they were
/// together, and likeness leaves them apart if they were apart.
/// </summary>
internal sealed class FormerBusinesses(RecordIds ids, Joins joins)
{
    private const int None = 0;

    /// <summary>
    /// How many of a business's first records another is tried with, when rulings or keys have split it.
    /// </summary>
    private const int MostAnchors = 10;

    private readonly UnionFind _businesses = joins.Businesses;

    /// <summary>For each record, a number that it shares with the others of last month's business.</summary>
    private readonly int[] _former = new int[ids.Total];

    /// <summary>For each of this month's businesses, that number of the unchanged records in it.</summary>
    private readonly int[] _continues = new int[ids.Total];

    public async Task ApplyAsync(ILake lake, Candidates candidates, CancellationToken cancel)
    {
        await using var rows = await candidates.OpenAsync(lake, "former", ["ubrn", "id", "changed_id"], cancel);
        var unchanged = new List<int>();
        for (var business = 1; rows.HasRow; business++)
        {
            unchanged.Clear();
            var ubrn = rows.Number("ubrn");
            for (; rows.HasRow && rows.Number("ubrn") == ubrn; await rows.NextAsync())
            {
                // Delivered links may hold a record twice. Its older business keeps it.
                var record = (int)rows.Number("id");
                if (_former[record] != None)
                {
                    continue;
                }

                _former[record] = business;
                if (rows.NumberOrNull("changed_id") is null)
                {
                    unchanged.Add(record);
                    _continues[record] = business;
                }
            }

            KeepTogether(unchanged);
        }

        for (var record = 0; record < ids.Total; record++)
        {
            var business = _businesses.Find(record);
            _continues[business] = Math.Max(_continues[business], _continues[record]);
        }
    }

    public bool WereOne(int one, int other) => _former[one] != None && _former[one] == _former[other];

    /// <summary>Whether joining the two would end one of two businesses that go on from last month.</summary>
    public bool WouldMerge(int one, int other)
    {
        var first = _continues[_businesses.Find(one)];
        var second = _continues[_businesses.Find(other)];
        return first != None && second != None && first != second;
    }

    /// <summary>To be told of each later join, with the two businesses as they were before it.</summary>
    public void Joined(int one, int other) =>
        _continues[_businesses.Find(one)] = Math.Max(_continues[one], _continues[other]);

    private void KeepTogether(List<int> records)
    {
        for (var at = 1; at < records.Count; at++)
        {
            for (var anchor = 0; anchor < Math.Min(at, MostAnchors); anchor++)
            {
                var isOne = _businesses.AreOne(records[at], records[anchor]);
                if (isOne || joins.TryAdd(records[at], records[anchor], EvidenceKind.LastMonth))
                {
                    break;
                }
            }
        }
    }
}
