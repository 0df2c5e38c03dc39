using BusinessIndex.Sources;
using BusinessIndex.Tables;

namespace BusinessIndex.Entries;

/// <summary>
/// The records of one link, and the rules that make an entry of them. Its buffers serve the next link too.
/// </summary>
internal sealed class BusinessRecords
{
    private readonly List<FactRecord> _buffers = [];
    private readonly List<FactRecord> _leads = [];
    private int _used;

    public FactRecord? Company { get; private set; }

    /// <summary>After <see cref="Settle"/>, in order of reference, so that the first is the lead.</summary>
    public List<FactRecord> Vat { get; } = [];

    /// <inheritdoc cref="Vat"/>
    public List<FactRecord> Paye { get; } = [];

    public bool HasRecords => _used > 0;

    /// <summary>The PAYE record with the latest date, and of those the lowest reference.</summary>
    public FactRecord? LatestPaye
    {
        get
        {
            FactRecord? latest = null;
            foreach (var record in Paye)
            {
                if (latest is null || MonthOf(record) > MonthOf(latest))
                {
                    latest = record;
                }
            }

            return latest;
        }
    }

    public void Clear()
    {
        Company = null;
        Vat.Clear();
        Paye.Clear();
        _used = 0;
    }

    public FactRecord Add(ReadOnlySpan<byte> packed)
    {
        if (_used == _buffers.Count)
        {
            _buffers.Add(new FactRecord());
        }

        var record = _buffers[_used++].Unpack(packed);
        switch (packed[0])
        {
            case FactRecord.Company:
                Company = record;
                break;
            case FactRecord.Vat:
                Vat.Add(record);
                break;
            case FactRecord.Paye:
                Paye.Add(record);
                break;
        }

        return record;
    }

    /// <summary>Finds the lead records, once all have been added.</summary>
    public void Settle()
    {
        Vat.Sort(static (one, other) => Nullable.Compare(one.Number(Fact.Reference), other.Number(Fact.Reference)));
        Paye.Sort(static (one, other) => one[Fact.Reference].SequenceCompareTo(other[Fact.Reference]));
        _leads.Clear();
        if (Company is not null)
        {
            _leads.Add(Company);
        }

        if (Vat.Count > 0)
        {
            _leads.Add(Vat[0]);
        }

        if (Paye.Count > 0)
        {
            _leads.Add(Paye[0]);
        }
    }

    /// <summary>The first of the company, the lead VAT and the lead PAYE record that has the fact.</summary>
    public FactRecord? FirstWith(Fact fact)
    {
        foreach (var lead in _leads)
        {
            if (!lead[fact].IsEmpty)
            {
                return lead;
            }
        }

        return null;
    }

    /// <summary>Adds a row to the columns of <see cref="EntrySchema"/>, in their order.</summary>
    public void AddEntry(long ubrn, Column[] entry)
    {
        var address = FirstWith(Fact.PostCode);
        var legalStatus = First(Fact.Legal);
        var next = 0;
        entry[next++].AddNumber(ubrn);
        AddFirst(entry[next++], Fact.Name);
        AddFirst(entry[next++], Fact.Style);
        entry[next++].AddNumber(ubrn);
        for (var line = Fact.PostCode; line <= Fact.Address5; line++)
        {
            Add(entry[next++], address, line);
        }

        AddFirst(entry[next++], Fact.Industry);
        entry[next++].AddText(legalStatus.IsEmpty ? "1"u8 : legalStatus);
        AddFirst(entry[next++], Fact.Trading);
        entry[next++].AddText(Bands.Turnover.Of(Turnover()));
        entry[next++].AddText(Bands.Jobs.Of(LatestPaye?.Number(Fact.Size)));
        Add(entry[next++], Company, Fact.Reference);
        AddReferences(vatRefs: entry[next], payeRefs: entry[next + 1]);
    }

    private static long MonthOf(FactRecord record) => record.Number(Fact.Month) ?? 0;

    private static ReadOnlySpan<byte> ValueOf(FactRecord? record, Fact fact) => record is null ? [] : record[fact];

    private static void Add(Column column, FactRecord? record, Fact fact)
    {
        if (record is null)
        {
            column.AddRow();
        }
        else
        {
            record.AddTo(column, fact);
        }
    }

    private void AddFirst(Column column, Fact fact) => Add(column, FirstWith(fact), fact);

    private ReadOnlySpan<byte> First(Fact fact) => ValueOf(FirstWith(fact), fact);

    private void AddReferences(Column vatRefs, Column payeRefs)
    {
        vatRefs.AddRow();
        foreach (var record in Vat)
        {
            vatRefs.Append(record.Number(Fact.Reference)!.Value);
        }

        payeRefs.AddRow();
        foreach (var record in Paye)
        {
            payeRefs.Append(record[Fact.Reference]);
        }
    }

    private long? Turnover()
    {
        long? total = null;
        foreach (var record in Vat)
        {
            if (record.Number(Fact.Size) is { } turnover)
            {
                total = (total ?? 0) + turnover;
            }
        }

        return total;
    }
}
