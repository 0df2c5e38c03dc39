using BusinessIndex.Lakes;
using BusinessIndex.Links;
using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

/// <summary>This month's links in memory, packed, in delivery order.</summary>
internal sealed class DeliveredLinks(long count)
{
    private const long NotSupplied = long.MinValue;

    private readonly long[] _seqs = LargeArrays.Uninitialized<long>(count);

    /// <summary>Empty until a link supplies a UBRN, as in most months none does.</summary>
    private long[] _supplied = [];

    public TextStore Contents { get; } = new(count);

    public int Count => Contents.Count;

    public static async Task<DeliveredLinks> ReadAsync(
        ILake lake,
        IReadOnlyList<string> parts,
        CancellationToken cancel
    )
    {
        var links = new DeliveredLinks(await lake.CountRowsAsync(parts, cancel));
        await foreach (var batch in lake.ReadAsync(parts, Field.NamesOf(PackedLinkWriter.Fields), cancel))
        {
            links.AddAll(batch.Named("seq"), batch.Named("supplied"), batch.Named("contents"));
        }

        return links;
    }

    public long? SuppliedAt(int position) =>
        _supplied.Length == 0 || _supplied[position] == NotSupplied ? null : _supplied[position];

    public void CopyTo(LinkTables tables, int position) =>
        tables.Add(_seqs[position], SuppliedAt(position), Contents[position]);

    private void AddAll(Column seqs, Column supplied, Column contents)
    {
        if (supplied.Values > 0 && _supplied.Length == 0)
        {
            _supplied = LargeArrays.Uninitialized<long>(_seqs.Length);
            Array.Fill(_supplied, NotSupplied);
        }

        seqs.Numbers.CopyTo(_seqs.AsSpan(Count));
        for (var row = 0; row < contents.Rows; row++)
        {
            var position = Contents.Add(contents.Text(row));
            if (!supplied.IsNull(row))
            {
                _supplied[position] = supplied.Number(row);
            }
        }
    }
}
