using System.Numerics;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Entries;

/// <summary>One source's records in memory, by reference. Of rows with the same one the first counts.</summary>
internal sealed class SourceIndex
{
    private const long NoTcn = long.MinValue;

    private readonly TextStore _records;
    private readonly TextIndex _index;
    private readonly TcnLookup? _lookup;
    private readonly long[] _seqs;
    private readonly long[] _tcns;

    /// <summary>A bit for each record.</summary>
    private readonly ulong[] _linked;
    private TextAddress[] _found = [];
    private int _firstFound;

    private SourceIndex(int rows, TcnLookup? lookup)
    {
        _records = new TextStore(rows);
        _index = new TextIndex(_records, rows);
        _lookup = lookup;
        _seqs = LargeArrays.Uninitialized<long>(rows);
        _tcns = LargeArrays.Uninitialized<long>(lookup is null ? 0 : rows);
        _linked = new ulong[(rows / 64) + 1];
    }

    public List<Duplicate> Duplicates { get; } = [];

    /// <summary>The records that no link has asked for so far.</summary>
    public long Unlinked => _records.Count - Duplicates.Count - _linked.Sum(BitOperations.PopCount);

    /// <param name="lookup">For PAYE, whose records get their industry from it.</param>
    public static async Task<SourceIndex> ReadAsync(
        ILake lake,
        IReadOnlyList<string> facts,
        TcnLookup? lookup,
        CancellationToken cancel
    )
    {
        var source = new SourceIndex(checked((int)await lake.CountRowsAsync(facts, cancel)), lookup);
        string[] columns = lookup is null ? ["seq", "ref", "record"] : ["seq", "ref", "record", "tcn"];
        await foreach (var batch in lake.ReadAsync(facts, columns, cancel))
        {
            var tcns = lookup is null ? null : batch.Named("tcn");
            source.Add(batch.Named("seq"), batch.Named("ref"), batch.Named("record"), tcns);
        }

        return source;
    }

    /// <summary>Looks up the references of a column of lists, from one row on, for <see cref="Fetch"/>.</summary>
    public void Find(Column lists, int firstRow)
    {
        _firstFound = lists.RowEnds[firstRow];
        var count = lists.Values - _firstFound;
        if (_found.Length < count)
        {
            _found = new TextAddress[2 * count];
        }

        var found = _found.AsSpan(0, count);
        _index.FindAll(lists, _firstFound, found);
        MarkLinked(found);
    }

    /// <summary>Gives a business the record of each reference in one of those rows.</summary>
    public void Fetch(Column lists, int row, BusinessRecords business)
    {
        foreach (var address in _found.AsSpan(lists.RowEnds[row] - _firstFound, lists.Count(row)))
        {
            if (!address.IsNone)
            {
                business.Add(_records.ValueAt(address));
            }
        }
    }

    // In a loop of its own, whose waits for memory overlap.
    private void MarkLinked(ReadOnlySpan<TextAddress> found)
    {
        foreach (var address in found)
        {
            if (!address.IsNone)
            {
                var position = _records.PositionAt(address);
                _linked[position >> 6] |= 1UL << position;
            }
        }
    }

    private void Add(Column seqs, Column references, Column records, Column? tcns)
    {
        var start = _records.Count;
        seqs.Numbers.CopyTo(_seqs.AsSpan(start));
        for (var row = 0; row < seqs.Rows; row++)
        {
            ReadOnlySpan<byte> industry = [];
            if (tcns is not null)
            {
                var tcn = tcns.IsNull(row) ? NoTcn : tcns.Number(row);
                _tcns[start + row] = tcn;
                industry = _lookup!.IndustryOf(tcn);
            }

            // A PAYE record ends with its industry, which only the lookup can give.
            _records.Add(references.Text(row), records.Text(row), industry);
        }

        _index.AddFrom(start, AddDuplicate);
    }

    private void AddDuplicate(int position, int first)
    {
        var hasSameTcn = _lookup is null || _tcns[first] == _tcns[position];
        var isSame = hasSameTcn && RecordOf(first).SequenceEqual(RecordOf(position));
        Duplicates.Add(new Duplicate(_seqs[position], _seqs[first], Differs: !isSame));
    }

    private ReadOnlySpan<byte> RecordOf(int position) => _records.ValueAt(_records.AddressOf(position));
}
