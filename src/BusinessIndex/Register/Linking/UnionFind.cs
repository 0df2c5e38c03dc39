namespace BusinessIndex.Linking;

/// <summary>
/// Records in disjoint sets, one for each business. None ever has two companies, or two records ruled different.
/// A business is known by its lowest id, which is its company's if it has one.
/// </summary>
internal sealed class UnionFind(RecordIds ids)
{
    /// <summary>For each record, one nearer to its business's first. For a first, minus its size.</summary>
    private readonly int[] _parents = Alone(ids.Total);

    /// <summary>For each business that a ruling names, the records that it may not take in.</summary>
    private readonly Dictionary<int, List<int>> _barred = [];

    public int Find(int record)
    {
        var first = record;
        while (_parents[first] >= 0)
        {
            first = _parents[first];
        }

        if (first != record)
        {
            _parents[record] = first;
        }

        return first;
    }

    public int SizeOf(int record) => -_parents[Find(record)];

    public bool HasCompany(int record) => Find(record) < ids.Companies;

    public bool AreOne(int one, int other) => Find(one) == Find(other);

    /// <summary>Whether a ruling names any record of its business.</summary>
    public bool IsRuled(int record) => _barred.ContainsKey(Find(record));

    public void MarkAsRuled(int record) => Bar(Find(record), []);

    public void KeepApart(int one, int other)
    {
        Bar(Find(one), [other]);
        Bar(Find(other), [one]);
    }

    /// <summary>False too if they are one already.</summary>
    public bool CanJoin(int one, int other) =>
        !AreOne(one, other) && !(HasCompany(one) && HasCompany(other)) && !AreKeptApart(one, other);

    public bool AreKeptApart(int one, int other)
    {
        if (!_barred.TryGetValue(Find(one), out var barred) || !_barred.ContainsKey(Find(other)))
        {
            return false;
        }

        foreach (var record in barred)
        {
            if (AreOne(record, other))
            {
                return true;
            }
        }

        return false;
    }

    public bool TryUnion(int one, int other)
    {
        if (!CanJoin(one, other))
        {
            return false;
        }

        var first = Math.Min(Find(one), Find(other));
        var second = Math.Max(Find(one), Find(other));
        _parents[first] += _parents[second];
        _parents[second] = first;
        if (_barred.Remove(second, out var barred))
        {
            Bar(first, barred);
        }

        return true;
    }

    /// <summary>For each record, the next of its business; 0 after the last.</summary>
    public int[] ChainMembers()
    {
        var next = new int[_parents.Length];
        for (var record = _parents.Length - 1; record >= 0; record--)
        {
            var first = Find(record);
            if (first != record)
            {
                next[record] = next[first];
                next[first] = record;
            }
        }

        return next;
    }

    private static int[] Alone(int count)
    {
        var parents = new int[count];
        Array.Fill(parents, -1);
        return parents;
    }

    private void Bar(int business, List<int> records)
    {
        if (!_barred.TryAdd(business, records))
        {
            _barred[business].AddRange(records);
        }
    }
}
