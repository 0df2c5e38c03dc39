using BusinessIndex.Links;
using BusinessIndex.Tables;

namespace BusinessIndex.Entries;

/// <summary>
/// Goes down build.sql's <c>businesses</c>. Each UBRN's rows become one row of the links and, if it has any record,
/// one entry.
/// </summary>
/// <param name="records">Where a link finds its records; null if the join has put them beside it.</param>
internal sealed class EntryMaker(
    RowCursor rows,
    RecordIndex? records,
    TableWriter links,
    string period,
    Corrections corrections
)
{
    private const int UbrnColumn = 0;
    private const int RecordColumn = 1;
    private const int BatchRows = 16_384;
    private const int BatchBytes = 32 << 20;

    /// <summary>Few enough that their records are still in the processor's cache when they are used.</summary>
    private const int LinksAtOnce = 64;

    /// <summary>Each field's rule is quicker over several businesses in a row than in turn with the other rules.</summary>
    private const int EntriesAtOnce = 32;

    private readonly BusinessRecords[] _businesses =
    [
        .. Enumerable.Range(0, EntriesAtOnce).Select(_ => new BusinessRecords(period)),
    ];
    private readonly Column _ubrns = links.ColumnNamed("UBRN");
    private readonly Column[] _lists = [links.ColumnNamed("CH"), links.ColumnNamed("VAT"), links.ColumnNamed("PAYE")];
    private long _last;

    /// <summary>How many of the businesses have all their records, and wait for their entries.</summary>
    private int _settled;

    public static IReadOnlyList<Field> Fields { get; } = [Field.Number("ubrn"), Field.Text("record")];

    private BusinessRecords Business => _businesses[_settled];

    /// <summary>Returns false once there is no more.</summary>
    public async Task<bool> FillAsync(Column[] entries)
    {
        while (rows.HasRow && !IsFull(entries))
        {
            if (records is null)
            {
                await TakeJoinedAsync(entries);
            }
            else
            {
                var count = Math.Min(LinksAtOnce, Math.Min(rows.RowsLeftInBatch, RoomIn(entries)));
                TakeLinks(records, count, entries);
                await rows.SkipAsync(count);
            }
        }

        AddEntries(entries);
        return rows.HasRow;
    }

    private int RoomIn(Column[] entries) => BatchRows - entries[0].Rows - _settled;

    // Adding up the bytes after every joined link would show in the benchmark.
    private bool IsFull(Column[] entries)
    {
        var isTimeToWeigh = records is not null || _settled == 0;
        return RoomIn(entries) == 0 || (isTimeToWeigh && Column.BytesIn(entries) >= BatchBytes);
    }

    private static BiException Misplaced(long ubrn) =>
        Audit.Broken($"UBRN {ubrn} is out of order, or does not belong to exactly one link");

    private async ValueTask TakeJoinedAsync(Column[] entries)
    {
        var ubrn = rows.Number(UbrnColumn);
        var linksBefore = links.Rows;
        for (; rows.HasRow && rows.Number(UbrnColumn) == ubrn; await rows.NextAsync())
        {
            TakeJoined(ubrn, rows.Columns[RecordColumn].Text(rows.Row));
        }

        if (links.Rows != linksBefore + 1)
        {
            throw Misplaced(ubrn);
        }

        EndBusiness(ubrn, entries);
    }

    private void TakeJoined(long ubrn, ReadOnlySpan<byte> record)
    {
        if (record[0] == LinkContents.Kind)
        {
            AddLink(ubrn, record);
            links.EndRow();
        }
        else
        {
            Business.Add(record);
        }
    }

    private void TakeLinks(RecordIndex index, int count, Column[] entries)
    {
        var first = _ubrns.Rows;
        for (var row = rows.Row; row < rows.Row + count; row++)
        {
            AddLink(rows.Columns[UbrnColumn].Number(row), rows.Columns[RecordColumn].Text(row));
        }

        index.Find(_lists, first);
        for (var row = first; row < first + count; row++)
        {
            index.Fetch(_lists, row, Business);
            EndBusiness(_ubrns.Number(row), entries);
        }

        links.EndRows(count);
    }

    private void AddLink(long ubrn, ReadOnlySpan<byte> contents)
    {
        _ubrns.AddNumber(ubrn);
        LinkContents.Unpack(contents, _lists);
    }

    private void EndBusiness(long ubrn, Column[] entries)
    {
        if (ubrn <= _last)
        {
            throw Misplaced(ubrn);
        }

        _last = ubrn;
        if (Business.HasRecords)
        {
            Business.Settle(ubrn);
            corrections.Apply(Business);
            if (++_settled == EntriesAtOnce)
            {
                AddEntries(entries);
            }
        }
    }

    private void AddEntries(Column[] entries)
    {
        var settled = _businesses.AsSpan(0, _settled);
        for (var field = 0; field < entries.Length; field++)
        {
            foreach (var business in settled)
            {
                EntrySchema.Declared[field].AddRow(business, entries[field]);
            }
        }

        foreach (var business in settled)
        {
            business.Clear();
        }

        _settled = 0;
    }
}
